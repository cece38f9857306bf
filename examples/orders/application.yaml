web:
  port: ${PORT:3000}
  body-limit: 64KB
mail:
  adapter: console
  outbox: ${DATA_DIR:data}/outbox.jsonl
