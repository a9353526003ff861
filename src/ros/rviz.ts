import type { Dispatcher } from '../dispatch/dispatcher';
import { LocalFrame } from '../geo/local-frame';
import type { MissionEvent } from '../mission/events';
import type { Mission } from '../mission/model';
import { geofenceThatApplies } from '../routing/zones/airspace-of';
import { markersOf } from './markers';
import type { PointStampedMessage } from './messages';
import * as qos from './qos';
import { missingInterface, type Node } from './rcl';
import { advertise, type Publish, subscribe } from './topics';

const DRAW_EVERY_MS = 500;
const FRAME = 'map';
const TRANSFORMS = 'tf2_msgs/msg/TFMessage';

/** Shows the mission in RViz, and takes the points that are clicked there as targets. */
export class Rviz {
  private readonly markers: Publish<'visualization_msgs/msg/MarkerArray'>;
  private readonly timer: NodeJS.Timeout;
  private localFrame?: LocalFrame;

  constructor(
    private readonly node: Node,
    private readonly mission: Mission,
    private readonly dispatcher: Dispatcher,
    private readonly handle: (event: MissionEvent) => void,
  ) {
    this.markers = advertise(node, 'visualization_msgs/msg/MarkerArray', 'markers', qos.latched());
    subscribe(node, 'geometry_msgs/msg/PointStamped', 'clicked_point', qos.standard(), (click) =>
      this.addTarget(click),
    );
    this.nameFrame();
    this.timer = setInterval(() => this.draw(), DRAW_EVERY_MS);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private get frame(): LocalFrame | undefined {
    const { origin } = this.dispatcher;
    if (origin && origin !== this.localFrame?.origin) this.localFrame = new LocalFrame(origin);
    return this.localFrame;
  }

  /** RViz draws nothing in a frame that no transform names. Wherever it is, tf2_msgs is too. */
  private nameFrame(): void {
    const { node } = this;
    if (missingInterface(TRANSFORMS)) return;
    const header = { stamp: { sec: 0, nanosec: 0 }, frame_id: FRAME };
    // A child of our own leaves `map` free to have a parent.
    const transform = {
      header,
      child_frame_id: 'sortie_origin',
      transform: { rotation: { w: 1 } },
    };
    advertise(node, TRANSFORMS, '/tf_static', qos.latched())({ transforms: [transform] });
  }

  private draw(): void {
    const { frame } = this;
    if (!frame || !this.markers.heard()) return;
    // A stamp of 0 makes RViz draw at once, whatever clock it is on.
    const header = { stamp: { sec: 0, nanosec: 0 }, frame_id: FRAME };
    const geofence = geofenceThatApplies(this.mission);
    const markers = markersOf(this.dispatcher.overview(), geofence, frame, header);
    this.markers({ markers });
  }

  /** Someone who clicks wants it seen, so it is worth as much as the richest open target. */
  private addTarget({ header, point }: PointStampedMessage): void {
    const { frame } = this;
    const logger = this.node.getLogger();
    if (!frame) return logger.warn('clicked_point: ignored, as no home is known yet');
    if (![FRAME, ''].includes(header.frame_id)) {
      return logger.warn(`clicked_point: ignored, as its frame is not ${FRAME}`);
    }
    const place = frame.toGlobal({ east: point.x, north: point.y });
    const id = `click ${place.latitude.toFixed(6)} ${place.longitude.toFixed(6)}`;
    const open = [...this.dispatcher.overview().open.values()];
    const reward = open.reduce((most, target) => Math.max(most, target.reward), 1);
    this.handle({ type: 'targets', targets: [{ id, ...place, reward, dwell: 0 }] });
  }
}
