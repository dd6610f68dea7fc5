import config from "mc/config";
import { createHost } from "reckon-xs/host";
import { main } from "reckon-xs/main";

main(createHost(), config.robot);
