import { diagnoseChips } from "./chip-diagnosis.js";
import { diagnoseDials } from "./dial-diagnosis.js";
import type { Examination } from "./examination.js";
import { type Finding, note, type Verdict } from "./finding.js";
import { diagnoseWheels } from "./wheel-diagnosis.js";

function diagnoseFirmware({ info, last }: Examination): Finding[] {
  const { encoderGlitches, badAnalogReads, overruns, exceptions } = last.health.faults;
  const counted = (count: number, what: string, remedy: string): Verdict[] =>
    count > 0 ? [note(`counted ${what}: ${count}`, remedy)] : [];
  const drivesOff = note(
    "starts with its motors enabled, so the robot can drive off at any restart",
    'Add "enable": {} to the config. Then enable it in the dashboard, or give it a button with enable.pin.',
  );
  return [
    ...(info.motors?.length && !info.startsDisabled ? [drivesOff] : []),
    ...info.warnings.map((warning) => note(`warns: ${warning}`)),
    ...counted(encoderGlitches, "encoder glitches", "Check the encoders' pull-ups."),
    ...counted(badAnalogReads, "failed analog readings", "Use the pins of ADC1."),
    ...counted(overruns, "late ticks", "Do less in your own code's callbacks."),
    ...counted(exceptions, "errors in the tick", "Read them in the log of reckon monitor."),
  ].map((verdict) => ({ part: "firmware", ...verdict }));
}

export function diagnose(examination: Examination): Finding[] {
  const { info, wheels, sweeps } = examination;
  const dialNames = info.dials.map(({ name }) => name);
  return [
    ...diagnoseChips(examination),
    ...diagnoseWheels(wheels, examination),
    ...diagnoseDials(dialNames, sweeps),
    ...diagnoseFirmware(examination),
  ];
}
