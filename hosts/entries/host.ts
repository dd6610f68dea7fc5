// The module `reckon-xs/host` on XS, where relative imports go by module name and so cannot start from here.
export * from "reckon-xs/hosts/esp32/host";
