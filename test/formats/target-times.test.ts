// The columns that bear on when and whether a target is visited, as people head and fill them.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { readMission } from '../../src/formats/mission-file';
import { folderWith } from '../support/files';
import { assertAt, assertRefused, missionWith, targetsIn } from './reading';
import { feature, FLEET, geoJson } from './samples';

/** 1 May 2030, 08:00, two hours ahead of UTC. */
const start = { time: Date.UTC(2030, 4, 1, 6) / 1000, zoneS: 7200 };
const local = (hours: number) => start.time + 3600 * (hours - 8);
const table = (header: string, ...rows: string[]) =>
  [`id,lat,lon,${header}`, ...rows.map((row, at) => `t${at},47,8,${row}`)].join('\n');

describe('a time in a file of targets', () => {
  const elevens = [
    '11:00',
    '11:00:00',
    '11 am',
    '11:00 AM',
    '11h00',
    '1100 hrs',
    '11:00 Uhr',
    '09:00Z',
    '0900Z',
    '10:00+01:00',
    '2030-05-01 11:00',
    '2030-05-01T11:00:00.000',
    '2030/05/01 09:00:00+00',
    '01.05.2030 11:00',
    '1.5.30 11:00',
    '5/1/2030 11:00 AM',
    '01/05/2030 11:00',
    '1 May 2030 11:00',
    '"Wed, May 1, 2030 11:00"',
    '203005011100',
    '47604.4583333',
    '0.458333',
    '1899-12-30 11:00',
    String(1000 * local(11)),
  ];
  for (const cell of elevens) {
    it(`is 11 o'clock on the day of the start for ${cell}`, () => {
      const { targets, warnings } = targetsIn(table('deadline', cell), { start });
      assert.deepEqual([targets[0].deadline, warnings], [local(11), '']);
    });
  }

  it('asks for start_time where it needs one, and takes its day and zone', () => {
    for (const cell of ['09:00', '0900', '47604.4583333', '47604', '2099-05-01 11:00'])
      assertRefused(() => targetsIn(table('deadline', cell)), /t:2: deadline .*needs a start_time/);
    const { mission } = missionWith('start_time: 2030-05-01T22:30-05:30\ntargets: t.csv', {
      't.csv': table('deadline', '23:00'),
    });
    assert.equal(mission.targets[0].deadline, mission.startTime! + 1800);
  });

  it('goes by its whole column: 1100 is a time of day beside 0900, and 47604 is seconds beside 600', () => {
    const window = (row: string) =>
      targetsIn(table('not_before,deadline', row), { start }).targets.flatMap(
        ({ notBefore, deadline }) => [notBefore, deadline],
      );
    assert.deepEqual(window('0900,1100'), [local(9), local(11)]);
    assert.deepEqual(window('600,47604'), [600, 47604]);
    assert.deepEqual(window('43200,46800'), [43200, 46800]);
    assert.deepEqual(window('2030-05-01,2030-05-01'), [local(0), local(24)]);
    assert.deepEqual(window('10 min,900 s'), [600, 900]);
    assert.match(
      targetsIn(table('deadline', '1100'), { start }).warnings,
      /"1100" is read as seconds/,
    );
    assert.equal(targetsIn(table('deadline_s', '0900')).targets[0].deadline, 900);
  });

  it('is not seconds where it may be an hour of the day', () => {
    for (const rows of [
      ['14.30', '16.45'],
      ['12:00', '15'],
    ])
      assertRefused(
        () => targetsIn(table('deadline', ...rows), { start }),
        /may be seconds or an hour/,
      );
    assert.match(targetsIn(table('deadline', '14.30')).warnings, /"14.30" is read as seconds/);
    assert.equal(
      targetsIn(table('deadline', '0.5', '1'), { start }).targets[1].deadline,
      local(24),
    );
    assert.equal(
      targetsIn(table('Deadline (hh:mm)', '1100'), { start }).targets[0].deadline,
      local(11),
    );
  });

  it('holds, though most rows say in words that they have none', () => {
    const { targets, warnings } = targetsIn(table('deadline', '10:00', 'flexible', 'no deadline'), {
      start,
    });
    assert.deepEqual(
      [targets.map(({ deadline }) => deadline), warnings],
      [[local(10), undefined, undefined], ''],
    );
    assertRefused(
      () => targetsIn(table('deadline', '10:00', 'Q3', 'later'), { start }),
      /"Q3" is not/,
    );
  });

  it('is on the next day if it would be over half a day too early', () => {
    const { targets, warnings } = targetsIn(table('not_before,deadline', '22:00,02:00'), { start });
    assert.equal(targets[0].deadline, local(26));
    assert.match(warnings, /"02:00" is taken to be on the next day/);
  });

  it('is refused where it may be either of two', () => {
    assertRefused(
      () => targetsIn('lat;lon;not_before\n46,5;7,5;1.200\n46,5;7,5;60'),
      /"1.200" may be 1.2 or 1200/,
    );
    assertRefused(
      () => targetsIn(table('deadline', '06/07/2030 11:00'), { start }),
      /its day or its month first/,
    );
    for (const cell of ['9h', 'sunset', '25:00', '11:00 CEST', '2030-02-30 11:00'])
      assertRefused(
        () => targetsIn(table('deadline', cell), { start }),
        /deadline .* is not seconds/,
      );
  });
});

describe('the headings of routing tools', () => {
  for (const header of [
    'tw_start,tw_end,service_time,skills',
    'READY TIME,DUE DATE,SERVICE TIME,Required Skills',
    'TimeWindowStart1,TimeWindowEnd1,ServiceTime,requires',
    'earliest,latest,service_duration,capabilities',
  ]) {
    it(`are read: ${header}`, () => {
      const { targets, warnings } = targetsIn(table(header, '600,900,30,lidar + zoom'));
      const [{ notBefore, deadline, dwell, needs }] = targets;
      assert.deepEqual(
        [notBefore, deadline, dwell, needs, warnings],
        [600, 900, 30, ['lidar', 'zoom'], ''],
      );
    });
  }

  it('may name a unit, in a table or a map', () => {
    const properties = { 'Deadline (min)': 2, DWELLMIN: 0.5 };
    for (const content of [
      table('Deadline (min),dwell_min', '2,0.5'),
      geoJson(feature('Point', [8, 47], properties)),
    ]) {
      const [{ deadline, dwell }] = targetsIn(content).targets;
      assert.deepEqual([deadline, dwell], [120, 30]);
    }
  });

  it('may hold a whole window', () => {
    const { targets } = targetsIn(
      table('time_window', '09:00-11:00', '"[[600, 900]]"', '9 am to 11 am'),
      { start },
    );
    assert.deepEqual(
      targets.map(({ notBefore, deadline }) => [notBefore, deadline]),
      [
        [local(9), local(11)],
        [600, 900],
        [local(9), local(11)],
      ],
    );
    for (const cell of ['2-4pm', '1:00-3:00 PM', '09:00-11:00 UTC', '9:30-11'])
      assertRefused(() => targetsIn(table('window', cell), { start }), /both ends written alike/);
    const map = geoJson(feature('Point', [8, 47], { time_window: { start: 600, end: 900 } }));
    assert.equal(targetsIn(map).targets[0].deadline, 900);
    assertRefused(
      () => targetsIn(table('time_windows', '"[[1, 2], [5, 9]]"')),
      /not one span of time/,
    );
  });

  it('are refused if they hold times and would not be read, until the user settles it', () => {
    for (const content of [
      table('start,end', '09:00,11:00'),
      table('deadline,tw_end_2', '60,900'),
      table('start_time,end_time', '600,900'),
    ]) {
      assertRefused(() => targetsIn(content, { start }), /has cells such as.*--column deadline=/);
      assert.equal(targetsIn(content, { start, columns: { deadline: '' } }).targets.length, 1);
    }
    assertRefused(
      () => targetsIn(table('date,deadline', '2030-05-02,11:00'), { start }),
      /"date" is "2030-05-02"/,
    );
    assert.equal(targetsIn(table('end,end_time', '1200,2019-06-01 10:00')).targets.length, 1);
  });
});

describe('a column that would not be read', () => {
  for (const [header, row] of [
    ['valid_until', '09:00'],
    ['Start,deadline', '09:00,11:00'],
    ['delivery window', '09:00-11:00'],
    ['time_windo,time_win_1', '600,900'],
    ['deadline,timezone', '09:00,UTC'],
    ['needs,skills', ',lidar'],
  ]) {
    it(`is refused if it bears on the visit: ${header}`, () =>
      assertRefused(() => targetsIn(table(header, row), { start }), /^t:2: .*--column/));
  }

  it('is only named if it does not', () => {
    const { targets } = targetsIn(
      table('latest_reading,window,Start,speed_limit', '12.5,2,09:14,50'),
    );
    assert.deepEqual(Object.keys(targets[0]), ['id', 'latitude', 'longitude', 'reward', 'dwell']);
  });
});

describe('whether a target is visited', () => {
  it('is required by default only if it can be flown to', () => {
    const defaults = { reward: 1, dwell: 0, required: true };
    assertRefused(() => targetsIn('id,lat,lon\na,47,8\nb,,', { defaults }), /"b" is required/);
  });

  it('is read from the ways in which spreadsheets say yes and no', () => {
    const required = (header: string, ...cells: string[]) =>
      targetsIn(table(header, ...cells)).targets.map((one) => one.required);
    assert.deepEqual(required('required', '1.0', '0.0', 'WAHR', 'non', '✓'), [
      true,
      false,
      true,
      false,
      true,
    ]);
    assert.deepEqual(required('optional', 'no', 'yes'), [true, false]);
    assertRefused(() => required('required', 'M', 'O'), /required "M" is not true or false/);
  });

  it('needs nothing for "none"', () => {
    const { targets } = targetsIn(table('needs', 'none', 'n/a', '-', 'thermal'));
    assert.deepEqual(
      targets.map(({ needs }) => needs),
      [[], [], [], ['thermal']],
    );
  });

  it('is not, if its row says to skip it', () => {
    for (const content of [table('skip', 'x', ''), table('enabled', 'false', 'true')]) {
      const { targets, warnings } = targetsIn(content);
      assert.deepEqual(
        targets.map(({ id }) => id),
        ['t1'],
      );
      assert.match(warnings, /1 target\(s\), such as "t0", are left out by the column/);
    }
  });
});

describe('the columns that are not used', () => {
  it('are named in one line, with one that looks like an id', () => {
    const { targets, warnings } = targetsIn(
      'Kind,Asset No,LATDEC,LONDEC,Note\nmast,17,47.5,8.25,\nmast,18,47.5,8.25,',
    );
    assertAt(targets[0], 47.5, 8.25);
    assert.match(
      warnings,
      /^t: columns that are not used: "Kind", "Asset No", "Note"; "Asset No" looks like an id.*id="Asset No"[^\n]*$/,
    );
    const map = geoJson(
      feature('Point', [8, 47], { name: 'a', Owner: 'b', 'marker-color': 'red' }),
    );
    assert.equal(targetsIn(map).warnings, 't: columns that are not used: "Owner"');
  });
});

describe("a file in place of the mission's own targets", () => {
  it("takes the mission's columns where it has them, and insists only on those of the flags", () => {
    const folder = folderWith({
      'm.yaml': `${FLEET}target_columns: { id: Nr, deadline: Frist, reward: Wert }`,
      't.csv': 'Nr,lat,lon,Frist,score\nx,47,8,600,3',
    });
    const read = (columns = {}) =>
      readMission(join(folder, 'm.yaml'), { targetsFile: join(folder, 't.csv'), columns });
    const [{ id, deadline, reward }] = read().targets;
    assert.deepEqual([id, deadline, reward], ['x', 600, 3]);
    assertRefused(() => read({ reward: 'Wert' }), /no reward column is called "Wert"/);
  });
});

describe('a MULTIPOINT in a table', () => {
  it('is a target for each of its points', () => {
    const { targets } = targetsIn('WKT,name\n"MULTIPOINT ((8 47))",a\n"MULTIPOINT (8 48, 9 49)",b');
    assert.deepEqual(
      targets.map(({ latitude }) => latitude),
      [47, 48, 49],
    );
  });
});
