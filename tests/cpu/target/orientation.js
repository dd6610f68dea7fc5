// Runs on XS: one orientation filter on a tumbling IMU. Callback 0 fetches a sample, and callback 1 is the update.
import AHRS from "ahrs";
import { Imu } from "../../../dist/modules/heading/imu.js";
import { Host } from "../../../dist/modules/index.js";

const RADIANS = Math.PI / 180;

globalThis.run = function (job, _, play) {
  const { filter, samples } = JSON.parse(job);
  let x, y, z, accelX, accelY, accelZ;
  const source = { read: () => true };
  const imu = new Imu({ host: new Host({ io: {} }), autoUpdate: false }, "IMU", 30, () => source);
  const peer = filter !== "Reckon" && new AHRS({ algorithm: filter, sampleInterval: 10 });

  // Each filter is handed its input ready, in its own units.
  const attitudes = [];
  const fetch = () => {
    [x, y, z, accelX, accelY, accelZ] = samples[attitudes.length];
    Object.assign(imu.readings.sample, { x, y, z, latestZ: z, accelX, accelY, accelZ });
    [x, y, z] = [x * RADIANS, y * RADIANS, z * RADIANS];
    attitudes.push((peer || imu).getQuaternion());
  };
  play([fetch, peer ? () => peer.update(x, y, z, accelX, accelY, accelZ) : () => imu.update(0.01)]);
  return JSON.stringify(attitudes);
};
