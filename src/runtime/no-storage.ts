/** Stands in where the platform has none, as in a browser. It knows a run only until the run's first `await`. */
export class SyncStorage<T> {
  private store: T | undefined;

  getStore(): T | undefined {
    return this.store;
  }

  run<Result>(store: T, work: () => Result): Result {
    const outer = this.store;
    this.store = store;
    try {
      return work();
    } finally {
      this.store = outer;
    }
  }
}

export { SyncStorage as AsyncLocalStorage };
