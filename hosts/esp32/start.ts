import config from "mc/config";
import { createHost } from "reckon-xs/host";
import { main } from "reckon-xs/hosts/entries/robot-code";
import { createRadio } from "reckon-xs/hosts/esp32/wifi/radio";
import { startRobot } from "reckon-xs/modules/robot/start";

startRobot(createHost({ radio: createRadio() }), config.robot, main);
