import type { Source } from "../workbook";

/** A workbook that this browser keeps. */
export interface Draft {
  readonly id: string;
  readonly name: string;
  /** When it was last edited. Undefined for a workbook that is just as it was opened. */
  readonly editedAt?: number;
}

/** The list is apart from the workbooks, so that it is quick to read. */
const STORES = ["drafts", "sources"] as const;

/** Work in progress, in the browser's own database. */
export class Drafts {
  private constructor(private readonly database: IDBDatabase) {}

  static async open(): Promise<Drafts> {
    const request = indexedDB.open("rge-tariff-preview", 1);
    request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
    return new Drafts(await resultOf(request));
  }

  /** The latest edit first. */
  async list(): Promise<Draft[]> {
    const drafts = await resultOf(this.reading("drafts").getAll() as IDBRequest<Draft[]>);
    return drafts.sort((a, b) => (b.editedAt ?? 0) - (a.editedAt ?? 0));
  }

  source(id: string): Promise<Source | undefined> {
    return resultOf(this.reading("sources").get(id) as IDBRequest<Source | undefined>);
  }

  put(draft: Draft, source: Source): Promise<void> {
    return this.change((store) => store.put(store.name === "drafts" ? draft : source, draft.id));
  }

  discard(id: string): Promise<void> {
    return this.change((store) => store.delete(id));
  }

  private reading(name: (typeof STORES)[number]): IDBObjectStore {
    return this.database.transaction(name).objectStore(name);
  }

  private change(edit: (store: IDBObjectStore) => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const transaction = this.database.transaction(STORES, "readwrite");
      transaction.oncomplete = () => resolve();
      transaction.onabort = () => reject(transaction.error ?? new Error("The browser refused to store it."));
      for (const name of STORES) edit(transaction.objectStore(name));
      // Committing at once lets the write outlive a page that is closing.
      transaction.commit();
    });
  }
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The browser's storage can't be read."));
  });
}
