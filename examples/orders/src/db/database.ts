export interface Queries {
  query<Row>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
}

export interface Database extends Queries {
  /** Commits if `work` resolves, and rolls back if it rejects. */
  transaction(work: (queries: Queries) => Promise<void>): Promise<void>;
}
