mail:
  from: shop@example.com
