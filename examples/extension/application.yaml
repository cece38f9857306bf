daos:
  factory-name: tables
