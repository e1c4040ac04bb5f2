import { ExcelFailure, Violation } from "./faults";

type Members<Member> = Record<string, Member | undefined>;

/** One of Excel's objects, as office.js can reach it. Whatever is not listed is refused. */
export interface Remote {
  type: string;
  /** Lets office.js find the object again in a later request. */
  id?: string;
  get?: Members<() => unknown>;
  set?: Members<(value: never) => void>;
  /** Properties and methods that give another object, or the null object. */
  open?: Members<(...args: never[]) => Remote | null>;
  call?: Members<(...args: never[]) => unknown>;
  items?: () => Remote[];
}

/** Marks the arguments that are objects: the id of one's path, or 0. */
type Reference = number | Reference[];

interface Invocation {
  Name: string;
  ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: Reference[] };
}

export interface Request {
  Actions: (Invocation & {
    Id: number;
    ActionType: number;
    ObjectPathId: number;
    QueryInfo?: { Select?: string[] };
  })[];
  ObjectPaths: Record<number, Invocation & { ObjectPathType: number; ParentObjectPathId: number }>;
}

const ACTION = { instantiate: 1, load: 2, call: 3, set: 4 };
const PATH = { root: 1, service: 2, indexer: 5 };

function member<Member>(owner: Remote, members: Members<Member> | undefined, name: string): Member {
  const found = members?.[name];
  if (!found) throw new Violation(`The stand-in does not know ${owner.type}.${name}.`);
  return found;
}

function load(object: Remote | null, select: string[] | undefined): unknown {
  if (object === null) return null;
  if (!select) throw new Violation(`A load of ${object.type} names no properties.`);
  if (object.items) return { _Items: object.items().map((item) => load(item, select)) };
  const loaded: Record<string, unknown> = { Id: object.id };
  for (const path of select) {
    const [first, ...rest] = path.split("/");
    const name = first[0].toUpperCase() + first.slice(1);
    loaded[name] =
      rest.length === 0
        ? member(object, object.get, name)()
        : { ...(loaded[name] ?? {}), ...(load(member(object, object.open, name)(), [rest.join("/")]) ?? {}) };
  }
  return loaded;
}

/** Carries out one sync. As in Excel, a failure stops the batch and undoes nothing. */
export function execute(request: Request, root: Remote, onViolation: (message: string) => void): object {
  const objects = new Map<number, Remote | null>();

  function withObjects(arg: unknown, reference: Reference = 0): unknown {
    if (Array.isArray(reference)) return (arg as unknown[]).map((item, i) => withObjects(item, reference[i]));
    return reference ? real(reference) : arg;
  }

  function argumentsOf({ ArgumentInfo }: Invocation): never[] {
    return withObjects(ArgumentInfo?.Arguments ?? [], ArgumentInfo?.ReferencedObjectPathIds) as never[];
  }

  function resolve(id: number): Remote | null {
    if (!objects.has(id)) {
      const path = request.ObjectPaths[id];
      if (path.ObjectPathType === PATH.root) return root;
      const parent = path.ObjectPathType === PATH.service ? root : real(path.ParentObjectPathId);
      const name = path.ObjectPathType === PATH.indexer ? "GetItem" : path.Name;
      objects.set(id, member(parent, parent.open, name)(...argumentsOf(path)));
    }
    return objects.get(id) ?? null;
  }

  function real(id: number): Remote {
    const object = resolve(id);
    if (!object) throw new Violation("A null object was used as if it were real.");
    return object;
  }

  function perform(action: Request["Actions"][number]): unknown {
    const { ActionType, ObjectPathId, Name } = action;
    if (ActionType === ACTION.load) return load(resolve(ObjectPathId), action.QueryInfo?.Select);
    if (ActionType === ACTION.instantiate) {
      const object = resolve(ObjectPathId);
      return object && { Id: object.id };
    }
    // No reference is kept, so office.js refuses to use a range beyond its own sync. Excel is more lenient.
    if (Name === "_KeepReference") return undefined;
    const object = real(ObjectPathId);
    if (ActionType === ACTION.call) return member(object, object.call, Name)(...argumentsOf(action));
    if (ActionType === ACTION.set) return member(object, object.set, Name)(argumentsOf(action)[0]);
    throw new Violation(`The stand-in does not know actions of type ${ActionType}.`);
  }

  const Results: object[] = [];
  for (const [ActionIndex, action] of request.Actions.entries()) {
    try {
      const Value = perform(action);
      if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
    } catch (error) {
      const Message = (error as Error).message;
      if (!(error instanceof ExcelFailure)) onViolation(Message);
      const Code = error instanceof ExcelFailure ? error.code : "StandInViolation";
      return { Error: { Code, Message, ActionIndex }, ProcessedResults: { Results } };
    }
  }
  return { Results };
}
