/** What a plugin is: the default export of one JavaScript module. All of this is public, and must stay stable. */
import type { NamedGraph } from '../formats/format.ts';
import type { GraphBuilder } from '../graph/builder.ts';
import type { Graph } from '../graph/graph.ts';
import type { Arc, ArcId, Link, LinkId, NodeId, Seconds, Span } from '../graph/model.ts';

export interface Plugin {
  readonly name: string;
  readonly formats?: readonly PluginFormat[];
  readonly tracks?: readonly PluginTrack[];
  readonly panels?: readonly PluginPanel[];
  readonly commands?: readonly PluginCommand[];
  readonly rules?: readonly PluginRule[];
}

export interface PluginFormat {
  /** Small letters, digits and hyphens. It is what `--from` and `--to` take. */
  readonly id: string;
  readonly title: string;
  /** With the dot. The first is the one written. */
  readonly extensions: readonly string[];
  /** One line on what the format keeps and loses. */
  readonly keeps?: string;
  readonly manyRecordings?: boolean;
  /** Whether a file that begins so is of this format. Without it, the extension decides. */
  sniff?(head: string): boolean;
  read(file: FileToRead): void;
  /** `lose` tells the user of something that the format cannot hold. Text is saved as UTF-8. */
  write?(
    recordings: readonly NamedGraph[],
    lose: (what: string, example?: string) => void,
  ): string | Uint8Array;
}

export interface FileToRead {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Decoded, with `\n` for every line end. */
  readonly text: string;
  /** The builder of one recording's annotation. By default the recording is named after the file. */
  recording(name?: string): GraphBuilder;
  /** Reports something that was left out. */
  error(cause: string, line?: number): void;
  /** Reports something that was read but deserves a look. */
  warn(cause: string, line?: number): void;
}

export interface PluginTrack {
  readonly name: string;
  readonly title?: string;
  readonly unit?: string;
  /** Of its axis. By default, that of its values. */
  readonly range?: readonly [number, number];
  compute(sound: Sound): Frames | Promise<Frames>;
}

export interface Sound {
  readonly sampleRate: number;
  /** The number of samples. */
  readonly length: number;
  /** Samples of the mixed channels, with full scale at ±1 and silence beyond the ends. */
  read(first: number, count: number): Promise<Float32Array>;
}

export interface Frames {
  /** Frames a second. */
  readonly rate: number;
  /** The time of the first frame. */
  readonly start: Seconds;
  /** How many values each frame has; 1 by default. */
  readonly width?: number;
  /** Frame after frame. */
  readonly values: ArrayLike<number>;
}

/** The recording on show. Its graph is for reading; changes go through a command's `edit`. */
export interface Shown extends NamedGraph {
  readonly trackNames: readonly string[];
  /** With no length, it is the cursor. */
  readonly selection: Span & { readonly arcs: readonly ArcId[] };
}

/** `HTMLElement`, in a way that also compiles without the DOM's types. */
export type PanelElement = typeof globalThis extends { HTMLElement: { prototype: infer T } } ? T : unknown;

export interface PluginPanel {
  readonly title: string;
  /** Whether it has anything to show for this recording. By default it has. */
  shows?(shown: Shown): boolean;
  /** The names of the tracks to load for it. */
  tracks?(shown: Shown): readonly string[];
  /** Called whenever the time, the selection or the labels change. The element keeps what it was given. */
  draw(element: PanelElement, view: PanelView): void;
}

export interface PanelView extends Shown {
  /** The time being heard; when nothing plays, the cursor or the middle of the selection. */
  readonly time: Seconds;
  /** One of the panel's tracks, if the recording has it. */
  track(name: string): Frames | undefined;
  /** Its values nearest a time, by default `time`; nothing beyond its ends. */
  frame(name: string, time?: Seconds): number[] | undefined;
}

export interface PluginCommand {
  readonly title: string;
  /** Such as `Alt+Shift+U`. One that is taken is left out. */
  readonly keys?: readonly string[];
  run(context: CommandContext): void | Promise<void>;
}

export interface CommandContext extends Shown {
  /** Makes one step that can be undone. It throws, and changes nothing, if the graph would not be valid. */
  edit(write: (draft: GraphDraft) => void): void;
  select(start: Seconds, end?: Seconds): void;
  notify(text: string): void;
}

export interface GraphDraft {
  addNode(time: Seconds | null): NodeId;
  retime(node: NodeId, time: Seconds | null): void;
  addArc(arc: Omit<Arc, 'id'>): ArcId;
  updateArc(arc: ArcId, fields: Partial<Omit<Arc, 'id'>>): void;
  removeArc(arc: ArcId): void;
  addLink(link: Omit<Link, 'id'>): LinkId;
  removeLink(link: LinkId): void;
}

export interface PluginRule {
  readonly name: string;
  /** By default an error, which makes `tierline validate` fail. */
  readonly severity?: 'error' | 'warning';
  /** Each `cause` goes on from the item's name: “is too short”. */
  check(graph: Graph): Iterable<{ readonly arc: ArcId; readonly cause: string }>;
}
