import assert from "node:assert/strict";
import { near } from "../../../support/assert.js";
import { csvOf, read, siAxes, turnRates } from "../../../support/recordings.js";

const ROWS = [
  ["0", "1.5"],
  ["0.25", "-2"],
  ["0.5", "-12.25"],
  ["0.75", "3.5"],
];
const PAIRS = ROWS.map((row) => row.map(Number));
const UNITS = { unit: { time: "s", gyro: "deg/s" } };
const NUMBERED = { column: { time: "1", gyro_z: "2" }, ...UNITS };
const ALIGNED = csvOf(
  ROWS.map((row) => row.map((cell) => cell.padStart(9))),
  " ",
  " \r\n",
);
const BOOT =
  "ets Jul 29 2019 12:21:46\n\nrst:0x1 (POWERON_RESET),boot:0x13\nmode:DIO, clock div:1\nentry 0x400805e4\n";

const SAME = {
  "no header": [csvOf(ROWS), NUMBERED],
  "no header, with semicolons and decimal commas": [csvOf(ROWS, ";").replaceAll(".", ","), NUMBERED],
  "no header, with spaces and decimal commas": [csvOf(ROWS, " ").replaceAll(".", ","), NUMBERED],
  "a comma and a tab between cells": [csvOf(ROWS, ",\t"), NUMBERED],
  "a delimiter at the end of each row": [csvOf(ROWS, "\t", "\t\n"), NUMBERED],
  "aligned columns": [ALIGNED, NUMBERED],
  "boot messages, and a first line that was cut": [`${BOOT}.5\n${csvOf(ROWS)}`, NUMBERED],
  "a serial monitor's own time stamps": [csvOf(ROWS).replace(/^(?=.)/gm, "14:02:59.125 -> "), NUMBERED],
  "labels before the numbers": [
    ROWS.map(([time, rate]) => `t: ${time} gz: ${rate}\n`).join(""),
    { column: { time: "2", gyro_z: "4" }, ...UNITS },
  ],
  "columns by number under unknown headings": [
    `Zeit (s);Drehrate (°/s)\n${csvOf(ROWS, ";")}`,
    { column: NUMBERED.column },
  ],
  "a header split by spaces, in a comment": [`# taken at noon\n# time_s gyro_z_dps\n${ALIGNED}`],
  "units in brackets, split by spaces": [`time (s) gyro_z [deg/s]\n${ALIGNED}`],
  "headings of several words, parted by wider gaps": [`Time (s)   Gyroscope z (deg/s)\n${ALIGNED}`],
  "short names": [`ts,gz\n${csvOf(ROWS)}`, UNITS],
  "short names, which do not count beside the usual ones": [
    `time_s,gyro_z_dps,gx,gy,gz,ax,ay,az\n${csvOf(ROWS, ",", ",1,2,3,4,5,6\n")}`,
  ],
  "one column": [
    csvOf(ROWS.map(([, rate]) => [rate])),
    { sampleRate: 4, column: { gyro_z: "1" }, unit: { gyro: "dps" } },
  ],
  "a sample rate in place of a time of day": [
    `// Start Time: Unknown\nTime\tGyr_Z\n${csvOf(
      ROWS.map(([, rate]) => ["12:00:00", rate]),
      "\t",
    )}`,
    { sampleRate: 4, unit: { gyro: "deg/s" } },
  ],
  "a row of units": [`time,gyro_z\ns,deg/s\n${csvOf(ROWS)}`],
  "a row of units that gives none": [`time_s,gyro_z_dps\n-,-\n${csvOf(ROWS)}`],
  "a row of units in brackets, split by spaces": [`t gz\n[s] [°/s]\n${ALIGNED}`],
  "a row of units under unknown headings": [
    `Zeit;Drehrate\n(s);(°/s)\n${csvOf(ROWS, ";")}`,
    { column: { time: "Zeit", gyro_z: "2" } },
  ],
  "a unit from an option, over the row of units": [`time,gyro_z\nms,LSB\n${csvOf(ROWS)}`, UNITS],
  "a scale, before the unit": [
    `time_ms,gyro_z_raw\n${csvOf(PAIRS.map(([time, rate]) => [100 * time, -4 * rate]))}`,
    { scale: { time: 10, gyro: -250 }, unit: { gyro: "mdps" } },
  ],
  "an axis's own scale over the sensor's": [
    `time_s,gz\n${csvOf(ROWS)}`,
    { ...UNITS, scale: { gyro: 9, gyro_z: 1 } },
  ],
  "a heading that is only the time's unit": [
    `millis,GyZ\n${csvOf(PAIRS.map(([time, rate]) => [1000 * time, rate]))}`,
    { unit: { gyro: "deg/s" } },
  ],
  "labels joined to the numbers": [ROWS.map(([time, rate]) => `t:${time},gz:${rate}\n`).join(""), UNITS],
  "labels with equals signs and units": [
    `Ready\n${ROWS.map(([time, rate]) => `time (s) = ${time} | GyZ (dps) = ${rate}\n`).join("")}`,
  ],
  "a T that is a temperature, beside the time": [`ts,gz,T\n${csvOf(ROWS, ",", ",24.5\n")}`, UNITS],
  "headings that count from 0, chosen by name": [`0,1,2\n${csvOf(ROWS.map((row) => [9, ...row]))}`, NUMBERED],
  "an axis's own unit over the sensor's": [
    `time_s,gyro_z\n${csvOf(ROWS)}`,
    { unit: { gyro_z: "deg/s", gyro: "rad/s" } },
  ],
};

const fields = (prefix, mark) =>
  ["angular_velocity", "linear_acceleration"].flatMap((name) =>
    ["x", "y", "z"].map((axis) => prefix + name + mark + axis),
  );
const ONE_RADIAN = [0, 0, 1, 0, 0, 9.80665];
const COVARIANCE = Array(9).fill("0.0");

/** Each has two rows, 5 ms apart by the best of its clocks. */
const ROS = {
  "the sensor's stamp, from rostopic": [
    ["%time", "field.header.stamp", "field.header.frame_id", ...fields("field.", ".")],
    ["1700000001020000000", "1700000000998000123", "imu", ...ONE_RADIAN],
    ["1700000001020000900", "1700000001003000123", "imu", ...ONE_RADIAN],
  ],
  "the time of arrival, where the stamp is 0": [
    ["%time", "field.header.stamp", ...fields("field.", ".")],
    ["1700000000998000123", "0", ...ONE_RADIAN],
    ["1700000001003000123", "0", ...ONE_RADIAN],
  ],
  "a stamp in two columns": [
    ["Time", "header.stamp.secs", "header.stamp.nsecs", ...fields("", ".")],
    ["1700000001.1", "1700000000", "998000123", ...ONE_RADIAN],
    ["1700000001.2", "1700000001", "3000123", ...ONE_RADIAN],
  ],
  "PlotJuggler's rows, with another topic's between them": [
    ["__time", "/battery/voltage", ...fields("/imu/", "/")],
    ["1700000000.998", "", ...ONE_RADIAN],
    ["1700000001.000", "12.1", ...ONE_RADIAN.map(() => "")],
    ["1700000001.003", "", ...ONE_RADIAN],
  ],
  "ROS 2's echo, which has no header": [
    ["1700000000", "998000123"],
    ["1700000001", "3000123"],
  ].map((stamp) => [
    ...[...stamp, "imu_link", 0, 0, 0, 1, ...COVARIANCE],
    ...[...ONE_RADIAN.slice(0, 3), ...COVARIANCE, ...ONE_RADIAN.slice(3), ...COVARIANCE],
  ]),
};

describe("reading another program's log", () => {
  for (const [name, [content, options]] of Object.entries(SAME)) {
    it(`takes ${name}`, async () => {
      const { pairs, warnings } = await read(content, options);
      assert.deepEqual([pairs, warnings], [PAIRS, []]);
    });
  }

  for (const [name, table] of Object.entries(ROS)) {
    it(`takes ${name}`, async () => {
      const { rows, notes } = await read(csvOf(table));
      assert.equal(rows.length, 2);
      near(rows[1].time - rows[0].time, 0.005, 1e-6);
      near(rows[1].gyro_z, 180 / Math.PI);
      near(rows[1].accel_z, 1);
      assert.match(notes.join(), /read as a ROS (2 )?Imu message/);
    });
  }

  it("lets the options overrule a layout", async () => {
    const options = { column: { time: "%time" }, unit: { gyro: "deg/s" } };
    const { rows } = await read(csvOf(ROS["the sensor's stamp, from rostopic"]), options);
    near(rows[1].time - rows[0].time, 0, 2e-6);
    assert.equal(rows[0].gyro_z, 1);
  });

  it("takes no unit for granted outside a known layout", async () => {
    await assert.rejects(read("time_s,angular_velocity.z\n0,1\n"), /"angular_velocity.z" has no unit/);
    await assert.rejects(read(csvOf([Array(40).fill(1)])), /no time_s column/);
  });

  it("says how many lines it passed over to find the rows", async () => {
    assert.match(
      (await read(BOOT + csvOf(ROWS), NUMBERED)).notes.join(),
      /skipped 4 lines .* the first is line 1/,
    );
  });

  it("knows other programs' names for the six axes", async () => {
    const unit = { time: "s", gyro: "deg/s", accel: "g" };
    for (const header of [
      "time,gX,gY,gZ,aX,aY,aZ",
      "time,GyX,GyY,GyZ,AcX,AcY,AcZ",
      "time, gyroADC[0], gyroADC[1], gyroADC[2], accSmooth[0], accSmooth[1], accSmooth[2]",
      "timeSec,xgyro,ygyro,zgyro,xacc,yacc,zacc",
      "time,rawGyroX,rawGyroY,rawGyroZ,rawAccX,rawAccY,rawAccZ",
    ]) {
      const [row] = (await read(`${header}\n0,1,2,3,4,5,6\n`, { unit })).rows;
      const axes = [row.gyro_x, row.gyro_y, row.gyro_z, row.accel_x, row.accel_y, row.accel_z];
      assert.deepEqual(axes, [1, 2, 3, 4, 5, 6], header);
    }
  });

  it("lets those names rest, unless it is asked for them, where the gyro has a usual one", async () => {
    const content = "time,gFx,gFy,gFz,wx,wy,wz\n0,0,0,1,4,5,6\n";
    assert.equal((await read(content, UNITS)).rows[0].accel_z, NaN);
    assert.equal((await read(content, { unit: { ...UNITS.unit, accel: "g" } })).rows[0].accel_z, 1);
  });

  it("finds a header below hundreds of settings", async () => {
    const settings = Array.from({ length: 250 }, (_, index) => [`"setting_${index}"`, index]);
    const rows = turnRates(100).map((rate, index) => [index, 10_000 * index, 0, 0, Math.round(rate)]);
    const header = ["loopIteration", "time", "gyroADC[0]", "gyroADC[1]", "gyroADC[2]"];
    const options = { unit: { time: "us", gyro: "deg/s" } };
    const { pairs, notes } = await read(csvOf([...settings, header, ...rows]), options);
    assert.deepEqual([pairs.length, pairs[300]], [800, [3, -45]]);
    assert.match(notes.join(), /skipped 250 lines/);
  });

  it("scales both wheels at once", async () => {
    const options = { scale: { wheels: 0.5 }, unit: { wheels: "mm" } };
    const [row] = (await read("time_s,gyro_z_dps,left_ticks,right_ticks\n0,0,1000,500\n", options)).rows;
    assert.deepEqual([row.left, row.right], [0.5, 0.25]);
  });

  it("takes no T for the time unless it rises", async () => {
    const noisy = (index) => 24 + 0.1 * Math.sin(2.4 * index);
    const creeping = (index) => 24 + Math.floor(index / 50) / 10;
    for (const temperature of [() => 24, noisy, creeping]) {
      const rows = turnRates(50).map((rate, index) => [rate, temperature(index)]);
      await assert.rejects(read(csvOf([["gz", "T"], ...rows])), /no time_s column, since "T" does not rise/);
    }
    assert.deepEqual((await read(`T,gz\n${csvOf(ROWS)}`, UNITS)).pairs, PAIRS);
  });

  it("refuses a row of units that a heading contradicts", async () => {
    await assert.rejects(
      read(`time_s,gyro_z_dps\ns,rad/s\n${csvOf(ROWS)}`),
      /"gyro_z_dps" has a unit that is not/,
    );
  });

  it("names every option that is missing", async () => {
    const missing = (content, options) =>
      read(content, options).then(assert.fail, (error) => error.cause.options.join(" "));
    assert.equal(
      await missing(csvOf(ROWS)),
      "--column time=NUMBER --column gyro_z=NUMBER --unit time=UNIT --unit gyro_z=UNIT",
    );
    assert.equal(
      await missing("Counter\tAcc_X\tAcc_Y\tAcc_Z\tGyr_X\tGyr_Y\tGyr_Z\n1\t0\t0\t9\t0\t0\t0\n"),
      "--sample-rate HZ --unit gyro=UNIT --unit accel=UNIT",
    );
    await assert.rejects(
      read(csvOf(ROWS), { column: { time: "1", gyro_z: "3" } }),
      /gyro_z=3 matches no column/,
    );
    await assert.rejects(
      read(csvOf(ROWS), { ...UNITS, column: { time: "1", gyro_z: "1" } }),
      /column 1 cannot be both time and gyro_z/,
    );
  });
});

describe("a unit that looks wrong", () => {
  const header = ["time", "gyro_x", "gyro_y", "gyro_z", "accel_x", "accel_y", "accel_z"];
  const right = { time: "ms", gyro: "rad/s", accel: "m/s^2" };
  const warningsFor = async (unit, axes = siAxes, column = {}) => {
    const table = [header, ...turnRates(50).map((rate, index) => [20 * index, ...axes(rate)])];
    const { warnings } = await read(csvOf(table), { unit: { ...right, ...unit }, column });
    return warnings.join("\n");
  };

  it("is warned of, with the option that would mend it", async () => {
    assert.equal(await warningsFor({}), "");
    assert.match(await warningsFor({ accel: "g" }), /gravity comes to 9.81 g.* --unit accel=m\/s\^2$/);
    assert.match(await warningsFor({ gyro: "deg/s" }), /fastest turn is 0.786 deg\/s.* --unit gyro=rad\/s$/);
    assert.match(await warningsFor({}, (rate) => [0, 0, rate, 0, 0, 9.81]), /very fast.* --unit gyro=deg\/s/);
    assert.match(await warningsFor({ time: "s" }), /the rows are 20 s apart.* --unit time=ms/);
    assert.match(await warningsFor({ time: "us" }), /the rows are 0.00002 s apart/);
  });

  it("may be an acceleration without gravity, which can be left out", async () => {
    const weightless = (rate) => siAxes(rate).with(5, 0.01);
    assert.match(await warningsFor({}, weightless), /--column accel=none if gravity was taken out/);
    const none = { accel_x: "none", accel_y: "none", accel_z: "none" };
    assert.equal(await warningsFor({}, weightless, none), "");
  });
});
