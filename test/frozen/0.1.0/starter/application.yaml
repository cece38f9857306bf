mail: { from: starter, retries: 1 }
