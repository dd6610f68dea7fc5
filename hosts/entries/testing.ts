// The module `reckon-xs/testing` on XS, where relative imports go by module name and so cannot start from here.
export * from "reckon-xs/hosts/desktop/testing";
