web:
  host: 0.0.0.0
  port: ${PORT}
db:
  kind: file
mail:
  adapter: outbox
