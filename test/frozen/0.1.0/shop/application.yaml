shop:
  url: https://${shop.host:localhost}/shop
  opened: 2024-01-02T00:00:00Z
  timeout: 1m30s
  upload: 2KB
  serial: 9007199254740993
  level: HIGH
  open: yes
  hosts: [a, b]
  tags: x,y,x
  limits: { small: 1 }
  labels: { team: blue }
  owner: { name: Ann }
tenants:
  acme: { size: 1 }
  bolt: { size: 2 }
sweep.period: 5ms
