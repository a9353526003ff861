// The SDF of a windy world with a rigid body for each vehicle.
import type { Hill, Scenario, Vehicle } from './scenario';

export const FRAME_S = 0.5;
/** The height of a body's centre when it stands on the ground. */
export const STANDING_M = 0.1;
const STEP_S = 0.01;

const modelOf = ({ name, home }: Vehicle) => `
    <model name="${name}">
      <pose>${home.east} ${home.north} ${STANDING_M} 0 0 0</pose>
      <allow_auto_disable>false</allow_auto_disable>
      <link name="body">
        <enable_wind>true</enable_wind>
        <inertial>
          <mass>3.6</mass>
          <inertia><ixx>0.08</ixx><iyy>0.08</iyy><izz>0.14</izz></inertia>
        </inertial>
        <collision name="hull">
          <geometry><box><size>0.5 0.5 ${2 * STANDING_M}</size></box></geometry>
        </collision>
      </link>
    </model>`;

const packOf = ({ name, capacityWh, charge }: Vehicle) => `
      <vehicle>
        <model>${name}</model>
        <capacity_wh>${capacityWh}</capacity_wh>
        <charge>${charge}</charge>
      </vehicle>`;

const solidOf = ({ east, north, height, radius }: Hill) => `
    <model name="hill">
      <static>true</static>
      <pose>${east} ${north} ${height - radius} 0 0 0</pose>
      <link name="hill">
        <collision name="hill"><geometry><sphere><radius>${radius}</radius></sphere></geometry></collision>
      </link>
    </model>`;

export const sdfOf = ({ vehicles, hill }: Scenario) => `<?xml version="1.0"?>
<sdf version="1.6">
  <world name="field">
    <physics type="ode">
      <max_step_size>${STEP_S}</max_step_size>
      <real_time_update_rate>0</real_time_update_rate>
    </physics>
    <wind><linear_velocity>0 0 0</linear_velocity></wind>
    <model name="ground">
      <static>true</static>
      <link name="ground">
        <collision name="ground"><geometry><plane><normal>0 0 1</normal></plane></geometry></collision>
      </link>
    </model>${hill ? solidOf(hill) : ''}${vehicles.map(modelOf).join('')}
    <plugin name="fleet" filename="./libfleet.so">
      <steps_per_frame>${FRAME_S / STEP_S}</steps_per_frame>${vehicles.map(packOf).join('')}
    </plugin>
  </world>
</sdf>
`;
