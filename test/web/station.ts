import type { Mission } from '../../src/mission/model';
import { type PageOptions, PageServer } from '../../src/web/server';
import { Rig } from '../support/rig';

/** A rig behind a page. It ticks as the node does, but time passes only when a test says so. */
export class Station extends Rig {
  address = '';
  private readonly server: PageServer;
  private readonly ticker = setInterval(() => this.send({ type: 'tick' }), 25).unref();

  private constructor(mission: Mission, options: Partial<PageOptions>) {
    super(mission);
    const controls = { mission, dispatcher: this.dispatcher, send: this.send.bind(this) };
    this.server = new PageServer(controls, { title: 'Test', port: 0, ...options });
  }

  static async open(mission: Mission, options: Partial<PageOptions> = {}) {
    const station = new Station(mission, options);
    try {
      station.address = await station.server.listen();
    } catch (error) {
      await station.close();
      throw error;
    }
    return station.pass(2);
  }

  get port() {
    return Number(new URL(this.address).port);
  }

  async close() {
    clearInterval(this.ticker);
    this.server.close();
    await this.dispatcher.close();
  }
}

/** Call in a `describe`. Returns a way to open stations that close after each test. */
export function useStations(): typeof Station.open {
  const opened: Station[] = [];
  afterEach(() => Promise.all(opened.splice(0).map((station) => station.close())));
  return async (...settings) => {
    const station = await Station.open(...settings);
    opened.push(station);
    return station;
  };
}
