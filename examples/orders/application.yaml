web:
  port: ${PORT:3000}
  body-limit: 64KB
db:
  kind: memory
  path: ${DATA_DIR:data}/orders.jsonl
mail:
  adapter: console
  outbox: ${DATA_DIR:data}/outbox.jsonl
