web:
  host: 0.0.0.0
  port: ${PORT}
db:
  url: ${DATABASE_URL}
mail:
  adapter: outbox
