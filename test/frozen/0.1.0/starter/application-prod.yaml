mail.retries: 9
