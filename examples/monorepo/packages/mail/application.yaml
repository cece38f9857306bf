mail:
  from: noreply@example.com
