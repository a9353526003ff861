// Why nothing comes on a vehicle's topic, as far as the ROS graph shows.
import type { Vehicle } from '../../mission/model';
import { topicNames } from '../../mission/stacks';
import { missingInterface, type Node } from '../rcl';

const TYPES = {
  battery: { usual: 'sensor_msgs/msg/BatteryState', px4: 'px4_msgs/msg/BatteryStatus' },
  fix: { usual: 'sensor_msgs/msg/NavSatFix', px4: 'px4_msgs/msg/VehicleGlobalPosition' },
};
const MOST_NAMED = 4;
const FRESH_MS = 1000;

type Topic = keyof typeof TYPES;
type Graph = ReturnType<Node['getTopicNamesAndTypes']>;

export class SilenceExplainer {
  private known?: { graph: Graph; at: number; words: Map<string, string> };

  constructor(
    private readonly node: Node,
    private readonly fleet: readonly Vehicle[],
  ) {}

  /** Alarms are worded at every tick, and the graph is slow to ask. */
  explain(vehicle: Vehicle, topic: Topic): string {
    const { node } = this;
    const at = performance.now();
    if (!this.known || at - this.known.at > FRESH_MS) {
      const graph = node.getTopicNamesAndTypes().filter(({ name }) => node.countPublishers(name));
      this.known = { graph, at, words: new Map() };
    }
    const { graph, words } = this.known;
    const key = `${vehicle.name} ${topic}`;
    if (!words.has(key)) words.set(key, this.wordsFor(vehicle, topic, graph));
    return words.get(key) ?? '';
  }

  private wordsFor(vehicle: Vehicle, topic: Topic, graph: Graph): string {
    const type = TYPES[topic][vehicle.stack === 'px4' ? 'px4' : 'usual'];
    const missing = missingInterface(type);
    if (missing) return missing;
    const expected = this.namesOf(vehicle, topic);
    const isAmong = (names: string[], name: string): boolean =>
      names.includes(name) || names.includes(name.replace(/_v\d+$/, ''));
    const found = graph.find(({ name }) => isAmong(expected, name));
    if (found?.types.includes(type) && found.types.length === 1) {
      return `${found.name} has a publisher, but nothing comes`;
    }
    if (found) return `${found.name} is ${found.types.find((one) => one !== type)}, not ${type}`;
    const taken = this.fleet.flatMap((other) => this.namesOf(other, topic));
    const others = graph
      .filter(({ types }) => types.some((one) => Object.values(TYPES[topic]).includes(one)))
      .flatMap(({ name }) => (isAmong(taken, name) ? [] : name));
    const nobody = `nobody publishes ${expected.join(' or ')}`;
    if (others.length === 0) return `${nobody}, nor any other ${type}`;
    const named =
      others.slice(0, MOST_NAMED).join(', ') + (others.length > MOST_NAMED ? ', ...' : '');
    return `${nobody}, but there is ${named}: set its namespace, stack or topics`;
  }

  private namesOf(vehicle: Vehicle, topic: Topic): string[] {
    return topicNames(vehicle, topic, this.fleet).map((name) => this.node.resolveTopicName(name));
  }
}
