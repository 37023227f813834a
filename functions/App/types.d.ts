// What the service sends, as far as the page reads it.

type Json = string | number | boolean | null | undefined | Json[] | JsonObject;
interface JsonObject {
  [name: string]: Json;
}
type Child = Node | string | false | null | undefined;

interface Fault {
  code: string;
  path: string;
  message: string;
}

type Job = JsonObject & { id: string | number; attributes?: JsonObject; colors?: JsonObject };
type Instance = JsonObject & { kind: string; name?: string; start?: string; timeZone?: string; lines?: Line[]; jobs: Job[] };
type Line = JsonObject & { name: string };

/** A hard rule that a plan misses. */
interface Conflict {
  rule: string;
  jobs: string[];
  minutes?: number;
  message: string;
}
interface NoSchedule {
  message: string;
  noneExists?: boolean;
  conflicts?: Conflict[];
}

interface Task {
  type: string;
  job?: string;
  line?: string;
  tanks?: Record<string, number>;
  start: number;
  end: number;
  startsAt?: string;
  endsAt?: string;
  cause?: string;
}

interface Result {
  status?: string;
  objective: number;
  makespan: number;
  lowerBound?: number;
  gap?: number;
  allocation?: string;
  sequence: string[];
  lines?: { name: string; sequence: string[] }[];
  transitionCost?: number;
  tasks: Task[];
  nonProductive?: Record<string, number>;
  lateJobs?: { job: string; minutes: number }[];
  warnings?: string[];
  crewWork?: object[];
  groups?: object[];
  alternatives?: Result[];
}

interface ExcerptRow {
  number: number;
  place: string;
  cells: string[];
}
interface Edit {
  path: (string | number)[];
  value?: Json;
}
interface Choice {
  label: string;
  chosen: boolean;
  edits: Edit[];
}
interface Sheet {
  name: string;
  file: string;
  role: string;
  description: string;
  rowCount: number;
  preview: ExcerptRow[];
  roles: Choice[];
  links?: Choice[];
}
interface OrderList {
  sheet: string;
  headerRow: number;
  orderCount: number;
  rows: ExcerptRow[];
  columns: { index: number; letters: string; header: string; readAs: string[]; values?: string[] }[];
  fields: {
    key: string;
    label: string;
    required: boolean;
    column?: number;
    formula?: string;
    choices: Choice[];
    units?: Choice[];
  }[];
}

/** What the service understood of the planner's files. */
interface Reading {
  line: JsonObject;
  setup?: JsonObject;
  instance?: Instance;
  ownOrder?: Sequences;
  sheets: Sheet[];
  list?: OrderList;
  offers: { id: string; text: string; applied: boolean; edits: Edit[] }[];
  questions: { text: string; place: string; blocking: boolean; choices: Choice[] }[];
  notes: string[];
  warnings: string[];
  errors: Fault[];
  /** Added by the page. */
  isStartGuessed?: boolean;
}

interface SavedEntry {
  name: string;
  revision: string;
  savedAt: string;
  kind: string;
  lines: number;
  jobs?: number;
  lateJobs?: number;
  start?: string;
}
type SavedFolder = 'setups' | 'plans';

interface Run {
  id: string;
  status: string;
  name?: string;
  source?: string;
  jobs?: number;
  objective?: number;
  lowerBound?: number;
  gap?: number;
  rounds: number;
  seconds: number;
  coreSeconds: number;
  usd: number;
  stoppedBy?: string;
  error?: NoSchedule;
  notes?: string[];
}

interface Batch {
  id: string;
  name?: string;
  status: string;
  budget: { usd?: number; coreSeconds?: number };
  usd: number;
  coreSeconds: number;
  instances: number;
  scheduled: number;
  proven: number;
  failed: number;
  createdAt: string;
  summary?: string;
  error?: { message: string };
  runs?: Run[];
}

interface LineStatus {
  line: string;
  name?: string;
  lines?: string[];
  version: number;
  planning: boolean;
  pendingEvents: number;
  clock: string;
  freezeMinutes: number;
  now?: string;
  jobs: number;
  warnings?: string[];
  notes?: string[];
  setAside?: { source: string; id: string; type: string; time: string; job?: string; code: string; reason: string }[];
}

interface JobRecord {
  job: string;
  line?: string;
  status: string;
  plannedStart: string;
  plannedEnd: string;
  start: string;
  end: string;
  startReported: boolean;
  endReported: boolean;
}

interface LineEvent {
  source: string;
  id: string;
  type: string;
  time: string;
  data?: JsonObject;
  afterVersion: number;
  setAside?: string;
}

interface LinePlan {
  version: number;
  frozen?: string[];
  instance: Instance;
  trueInstance?: Instance;
  result: Result;
  record?: JobRecord[];
  changes?: Partial<Record<'added' | 'removed' | 'changed' | 'moved' | 'becameLate' | 'noLongerLate', string[]>> & {
    makespan?: number;
    reasons?: { message: string }[];
  };
}

interface Quote {
  job: string;
  line?: string;
  place: number;
  after?: string;
  end: number;
  endsAt?: string;
  minutesLate: number;
  cost: { makespan: number; lateness: number };
  delayed: { job: string; minutes: number; minutesLate: number }[];
}

// The page's own.

/** An input of a form, bound to a place in a JSON object. One with `each` is a list of rows that have those fields. */
interface Field {
  path: string;
  label: string;
  type?: 'number' | 'text' | 'words' | 'moment' | 'time' | 'flag' | 'set';
  /** Values, or pairs of a value and its label. */
  choices?: (string | number | [string, string])[];
  suggestions?: string[];
  /** Shown in grey, so it must be what an empty field means. */
  unset?: string;
  /** Whose start a moment counts from. */
  clock?: JsonObject;
  each?: Field[];
  /** What a new row of a list starts with. */
  blank?: () => JsonObject;
}

/** What the planner has given. It is never changed, only replaced, so that earlier ones can be gone back to. */
interface Sources {
  /** The set-up, which holds the orders too if no file does. */
  line: JsonObject;
  files: File[];
  /** Fields that were changed on the page, by the order's id. Null removes one. */
  changes: Record<string, JsonObject>;
  /** How the list of a saved plan was read, for the next list. */
  listSettings?: JsonObject;
  /** What was taken from the files when they were dropped. */
  understood?: string[];
  isStartGuessed?: boolean;
  isSample?: boolean;
}

/** The ids on each line, by its name. A single line has the empty name. */
type Sequences = Record<string, string[]>;

/** A schedule with the input that it was made for. */
interface Plan {
  label: string;
  instance: Instance;
  result: Result;
  /** The run whose result it is, unless orders were moved since. */
  runId?: string;
  pins?: Sequences;
}

/** A schedule as it is shown and exported. One of a running line is drawn from the line's record. */
interface Shown {
  instance: Instance;
  result: Result;
  running?: { line: string; version: number };
}

interface View {
  element: HTMLElement;
  /** Gets what the address has after the view's name. */
  enter: (name?: string) => unknown;
}
