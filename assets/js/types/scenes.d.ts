// Written by `python -m tests.js.scene_types` from the package's TypedDicts. Edit those, and run it again.

/** See `sinkopt.figures.scenes.answer_types.Alternative`. */
export interface Alternative {
  name: string;
  title: string;
  sinks: number[];
  cost: number;
  remark?: string;
}

/** See `sinkopt.figures.scenes.answer_types.AnswerScene`. */
export interface AnswerScene {
  graph: Drawing;
  notices: string[];
  k: number;
  text: string;
  title: string;
  proved: boolean;
  optimal: boolean;
  walkers: number;
  answer: AssessedSet;
  mine: number[];
  own: AssessedSet | null;
  leftOut?: string;
  alternatives: Alternative[];
  walk: WalkArrays | null;
  layout: "file" | "ours" | null;
  columns: Column[];
  curve: Figure | null;
}

/** See `sinkopt.figures.scenes.answer_types.AssessedSet`. */
export interface AssessedSet {
  sinks: number[];
  cost: number;
  shares: number[];
  times: string;
  likeliest: string;
  chances: string;
  topics: Topic[];
}

/** See `sinkopt.figures.scenes.lattice_types.Axiom`. */
export interface Axiom {
  name: string;
  rule: string;
  holds: boolean;
  text: string;
  checked: string;
}

/** See `sinkopt.figures.scenes.challenge.ChallengeScene`. */
export interface ChallengeScene {
  graph: Drawing;
  notices: string[];
  k: number;
  mine: number[];
  scoring: Scoring | null;
  rivals: Rival[];
  bound: number;
  proved: boolean;
  words: Record<string, string>;
  walk?: WalkArrays;
}

/** See `sinkopt.figures.scenes.types.Chip`. */
export interface Chip {
  name: string;
  value: string;
  note: string;
  tone: "method" | "greedy" | "optimal";
  mean?: string;
}

/** See `sinkopt.figures.scenes.file_types.Choice`. */
export interface Choice {
  label: string;
  scene: Record<string, number>;
}

/** See `sinkopt.figures.scenes.compare_types.ClaimCard`. */
export interface ClaimCard {
  name: string;
  title: string;
  hypothesis: string;
  verdict: "holds" | "does not apply" | "vacuous" | "too large to compute";
  conclusion: string;
  formula: string;
  working: string[];
  terms: string[];
}

/** See `sinkopt.figures.scenes.types.Column`. */
export interface Column {
  name: string;
  values: (string | number | boolean | null)[];
  numeric: boolean;
}

/** See `sinkopt.figures.scenes.compare_types.CompareRow`. */
export interface CompareRow {
  name: string;
  title: string;
  said: string;
  entries: number[];
  colour: string;
  members: number[];
  set: string;
  cost: string;
  best: boolean;
  optimal: boolean;
  gap: string;
  rank: string;
}

/** See `sinkopt.figures.scenes.compare_types.CompareScene`. */
export interface CompareScene {
  graph: Drawing;
  notices: string[];
  headline: Chip[];
  proved: boolean;
  rows: CompareRow[];
  refused: RefusedRow[];
  pending: string[];
  stopped: boolean;
  ranked: boolean;
  greedy: number[];
  footnote: string;
  glossary: string;
  curves: Figure;
  guarantees: GuaranteesTab;
  tradeOff: TradeOffTab | null;
}

/** See `sinkopt.figures.scenes.types.ConsensusScene`. */
export interface ConsensusScene {
  graph: Drawing;
  notices: string[];
  sides: ConsensusSide[];
  clock: number[];
  arrays: string[];
  figure: Figure;
  note: string;
}

/** See `sinkopt.figures.scenes.types.ConsensusSide`. */
export interface ConsensusSide {
  title: string;
  sinks: number[];
  first: number;
  gaps: number[];
}

/** See `sinkopt.ui.presenter.Controls`. */
export interface Controls {
  k: number;
  mostK: number;
  nu: number | null;
}

/** See `sinkopt.figures.scenes.types.Course`. */
export interface Course {
  headings: string[];
  lanes: Lane[];
  starters: number;
}

/** See `sinkopt.figures.scenes.lattice_types.DotRows`. */
export interface DotRows {
  rows: [number, number][];
  left: number;
  right: number;
  column: number;
  listed: boolean;
}

/** See `sinkopt.figures.scenes.types.Drawing`. */
export interface Drawing {
  key: string;
  name: string;
  walked: string;
  labels: string[];
  points: [number, number][];
  caption: string;
  degrees: string;
  marked: Marked;
  network?: VisNetwork;
  edges?: string;
  coast?: string;
}

/** See `sinkopt.figures.scenes.types.EditorScene`. */
export interface EditorScene {
  sinks: unknown[];
  optimal: boolean;
  headline: Chip[];
  status: string;
  notices: string[];
  id: string;
  stamp: number;
  graph: Record<string, any>;
  state: Record<string, any>;
  directed: boolean;
  loops: boolean;
  mostNodes: number;
  mostArcs: number;
  fixes: string[];
}

/** See `sinkopt.figures.scenes.experiment.ExperimentScene`. */
export interface ExperimentScene {
  asked: Record<string, string | number>;
  families: string[];
  state: "running" | "stopped" | "done" | "long" | "refused";
  text: string;
  remark: string;
  figure?: Figure;
  narrowFigure?: Figure;
  outcomes: Outcome[];
  worst: number | null;
  csv: string;
}

/** See `sinkopt.figures.scenes.lesson.types.Family`. */
export interface Family {
  sets: FamilySet[];
  links: [number, number][];
  moves: Record<string, Slide>;
}

/** See `sinkopt.figures.scenes.lesson.types.FamilySet`. */
export interface FamilySet {
  members: number[];
  text: string;
}

/** See `sinkopt.figures.charts.chart.Figure`. */
export interface Figure {
  data: Record<string, any>[];
  layout: Record<string, any>;
}

/** See `sinkopt.figures.scenes.file_types.FilePage`. */
export interface FilePage {
  name: string;
  title: string;
  kind: string;
  lead: string;
  chooser: string;
  choices: Choice[];
  first: number;
  terms?: Record<string, Record<string, string>>;
}

/** See `sinkopt.figures.scenes.file_types.FileScene`. */
export interface FileScene {
  title: string;
  note: string;
  views: FileView[];
  values: unknown[];
  palette: Record<string, unknown>;
  bare: boolean;
}

/** See `sinkopt.figures.scenes.file_types.FileView`. */
export interface FileView {
  title: string;
  note: string;
  page: string;
  places: Record<string, unknown>;
  pages: FilePage[];
  foot: string;
}

/** See `sinkopt.figures.scenes.types.Frame`. */
export interface Frame {
  text: string;
  line: number | null;
  highlights: Highlights;
}

/** See `sinkopt.figures.scenes.types.GraphScene`. */
export interface GraphScene {
  graph: Drawing;
  notices: string[];
}

/** See `sinkopt.figures.scenes.compare_types.GuaranteesTab`. */
export interface GuaranteesTab {
  lead: string;
  promise: string;
  claims: ClaimCard[];
}

/** See `sinkopt.figures.scenes.types.Highlights`. */
export interface Highlights {
  sinks?: number[];
  numbered?: boolean;
  shares?: number[];
  score?: string;
  sinkName?: string;
  optimal?: boolean;
  pick?: number | null;
  pickName?: string;
  tied?: number[];
  greedy?: number[];
  stuck?: number[];
  gone?: number[];
  goneName?: string;
  other?: number[];
  otherName?: string;
  come?: number[];
  lost?: [number, number][];
  lostName?: string;
  affected?: number[];
  affectedName?: string;
  walks?: number[][][];
  bold?: [number, number][];
  shades?: Shade[];
}

/** See `sinkopt.ui.keeper.KeeperScene`. */
export interface KeeperScene {
  session: string;
  pages: string[];
  connection: string;
  request: string;
  sharing: string | null;
  stamps: Record<string, number>;
  changed: Record<string, Record<string, number>>;
  deleted: string[];
  viewStamps: Record<string, number>;
  newViews: Record<string, any>;
  file: OfferedFile | null;
  tab: Record<string, any> | null;
  style: string | null;
}

/** See `sinkopt.figures.scenes.types.Lane`. */
export interface Lane {
  first: number;
  stations: Station[];
}

/** See `sinkopt.figures.scenes.lattice_types.LatticeCell`. */
export interface LatticeCell {
  members: number[];
  name: string;
  title: string;
  facts: string;
  feasible: boolean;
  optimal: boolean;
  step: number;
  spot: [number, number] | null;
  box: number | null;
  reach: number;
  below: number[];
  above: number[];
  neighbours: NeighbourRow[];
  path: (number | null)[];
  pathText: string;
  growth: number[];
  why: string;
  witness: (number | null)[];
}

/** See `sinkopt.figures.scenes.lattice_types.LatticeScene`. */
export interface LatticeScene {
  graph: Drawing;
  notices: string[];
  kept: number[];
  figure: Figure;
  title: string;
  story: string;
  glossary: string[];
  narrow: boolean | null;
  speltOut: boolean;
  dots: DotRows | null;
  gapColours: string[];
  frames: Frame[];
  cells: LatticeCell[];
  answer: number | null;
  misses: Miss[];
  axioms: Axiom[];
  switches?: Switch[];
}

/** See `sinkopt.figures.scenes.lesson.types.LessonScene`. */
export interface LessonScene {
  parts: PartScene[];
  part: number;
  credit: string;
}

/** See `sinkopt.method.by_hand.steps.Line`. */
export type Line = [
  parts: ((string | [string, string])[])[],
  node: number | null,
  best: boolean,
];

/** See `sinkopt.figures.scenes.types.Marked`. */
export interface Marked {
  kept: number[];
  forbidden: number[];
  walkers: number[] | null;
  attribute: string | null;
}

/** See `sinkopt.figures.scenes.lattice_types.Miss`. */
export interface Miss {
  text: string;
  cell: number | null;
  starters: "all" | "greedoid" | null;
  higherNu?: boolean;
}

/** See `sinkopt.figures.scenes.challenge.Move`. */
export interface Move {
  add: number | null;
  drop: number | null;
  cost: number;
}

/** See `sinkopt.figures.scenes.lattice_types.NeighbourRow`. */
export type NeighbourRow = [
  node: number,
  cost: string,
  change: string,
  distance: string,
  gap_class: number,
  feasible: boolean,
  cell: number | null,
];

/** See `sinkopt.ui.state.screen.OfferedFile`. */
export interface OfferedFile {
  id: string;
  name: string;
  text: string;
}

/** See `sinkopt.figures.scenes.experiment.Outcome`. */
export interface Outcome {
  id: number;
  text: string;
}

/** See `sinkopt.figures.scenes.lesson.types.PartScene`. */
export interface PartScene {
  tab: string;
  title: string;
  text: string;
  picture: Picture;
  quiz: Quiz;
  button: string;
}

/** See `sinkopt.figures.scenes.lesson.types.Picture`. */
export interface Picture {
  graph: Drawing;
  graphTitle: string;
  arrays: string[];
  slides: Slide[];
  byNode?: Slide[];
  boardTitle?: string;
  ranks?: RankedSet[];
  course?: Course;
  family?: Family;
  chart?: Figure;
}

/** See `sinkopt.figures.scenes.types.PlainScene`. */
export interface PlainScene {
  graph: Drawing;
  notices: string[];
  sinks: number[];
}

/** See `sinkopt.ui.presenter.PresenterScene`. */
export interface PresenterScene {
  presenting: boolean;
  controls: Controls | null;
}

/** See `sinkopt.figures.scenes.types.Question`. */
export interface Question {
  heading: string;
  lead: string;
  text: string;
  highlights: Highlights;
}

/** See `sinkopt.figures.scenes.lesson.types.Quiz`. */
export interface Quiz {
  text: string;
  choices: string[];
  answer: string;
  explanation: string;
}

/** See `sinkopt.figures.scenes.types.RaceFrame`. */
export interface RaceFrame {
  levels: number[];
  lane: number;
  event: string;
  text: string;
  step: number;
  focus: "left" | "right" | "both";
  highlights: Highlights[];
  scores: string[];
}

/** See `sinkopt.figures.scenes.types.RacePosition`. */
export interface RacePosition {
  levels: number[];
  lane: number;
  event: string;
}

/** See `sinkopt.figures.scenes.types.RaceScene`. */
export interface RaceScene {
  headings: string[];
  lanes: Lane[];
  starters: number;
  frames: RaceFrame[];
}

/** See `sinkopt.figures.scenes.lesson.types.RankedSet`. */
export interface RankedSet {
  members: number[];
  cost: number;
  rank: number;
}

/** See `sinkopt.figures.scenes.compare_types.RefusedRow`. */
export interface RefusedRow {
  name: string;
  refusal: string;
}

/** See `sinkopt.figures.scenes.answer_types.RiskRow`. */
export interface RiskRow {
  name: string;
  value: string;
  text: string;
  highlights: Highlights;
}

/** See `sinkopt.figures.scenes.challenge.Rival`. */
export interface Rival {
  name: string;
  members: number[];
  isGreedy: boolean;
  cost: number;
}

/** See `sinkopt.figures.scenes.challenge.Scoring`. */
export interface Scoring {
  cost: number;
  times: string;
  gains: string;
  moves: Move[];
}

/** See `sinkopt.figures.scenes.types.Shade`. */
export interface Shade {
  name: string;
  array: number;
  reversed?: boolean;
  bare?: boolean;
  ofSinks?: boolean;
  chances?: number;
}

/** See `sinkopt.figures.scenes.lesson.types.Slide`. */
export interface Slide {
  text: string;
  highlights: Highlights;
  nu?: number;
  rings?: number;
  position?: RacePosition;
  task?: "lose" | "borrow";
  move?: [number, number];
  lender?: number;
  refused?: string;
  graph?: Drawing;
  graphTitle?: string;
}

/** See `sinkopt.figures.scenes.types.StairStep`. */
export interface StairStep {
  m: number;
  top: number;
  pick: number;
  proved: boolean;
  fits: boolean;
  here: boolean;
  says: string;
}

/** See `sinkopt.figures.scenes.types.StaircaseScene`. */
export interface StaircaseScene {
  steps: StairStep[];
  nu: number;
}

/** See `sinkopt.figures.scenes.types.Station`. */
export interface Station {
  id: number;
  members: number[];
  set: string;
  adds: string;
  cost: number;
  score: string;
}

/** See `sinkopt.figures.scenes.lattice_types.Switch`. */
export type Switch = [
  name: string,
  label: string,
  help: string,
  is_on: boolean,
];

/** See `sinkopt.figures.scenes.types.TitledFigure`. */
export interface TitledFigure {
  title: string;
  figure: Figure;
}

/** See `sinkopt.figures.scenes.answer_types.Topic`. */
export interface Topic {
  name: "cut-off" | "links" | "sinks" | "worst-off" | "arrivals" | "swaps";
  title: string;
  text: string;
  leads: boolean;
  highlights: Highlights;
  heading: string;
  rows: RiskRow[];
  more: number;
  figure?: Figure;
}

/** See `sinkopt.figures.scenes.types.Track`. */
export interface Track {
  name: string;
  shortName: string;
  title: string;
  frames: Frame[];
}

/** See `sinkopt.figures.scenes.compare_types.TradeOffStep`. */
export interface TradeOffStep {
  left: number;
  right: number;
  nu: number;
}

/** See `sinkopt.figures.scenes.compare_types.TradeOffTab`. */
export interface TradeOffTab {
  charts: TitledFigure[];
  text: string;
  rule: string;
  steps: TradeOffStep[];
  better: number | null;
}

/** See `sinkopt.figures.scenes.types.VisNetwork`. */
export interface VisNetwork {
  nodes: Record<string, any>[];
  edges: Record<string, any>[];
}

/** See `sinkopt.figures.scenes.answer_types.WalkArrays`. */
export interface WalkArrays {
  directed: boolean;
  tails: string;
  heads: string;
  weights: string;
  degrees: string;
  sources: string;
}

/** See `sinkopt.figures.scenes.types.WalkersScene`. */
export interface WalkersScene {
  graph: Drawing;
  notices: string[];
  marks: Highlights;
  arrays: string[];
  nodes: string;
  lengths: string;
  walkers: number;
  means: number[];
  widths: number[];
  cost: number;
  figure: Figure;
  text: string;
}

/** See `sinkopt.figures.scenes.types.WatchScene`. */
export interface WatchScene {
  graph: Drawing;
  notices: string[];
  question: Question | null;
  race: RaceScene | null;
  headline: Chip[];
  story: string;
  code: string[] | null;
  tracks: Track[];
  arrays: string[];
  paths: TitledFigure | null;
}

/** See `sinkopt.figures.scenes.working.WorkingScene`. */
export interface WorkingScene {
  graph: Drawing;
  notices: string[];
  members: number[];
  names: string[];
  symbols: string[];
  steps: WorkingStep[];
  arrays: string[];
  latex: string;
}

/** See `sinkopt.figures.scenes.working.WorkingStep`. */
export interface WorkingStep {
  name: string;
  title: string;
  text: string;
  lines: Line[];
  matrix: ((string | [string, string])[])[];
  crossed: number[];
  highlights: Highlights;
}
