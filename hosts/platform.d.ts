// What the SDK provides and @moddable/typings lacks.

declare module "embedded:storage/key-value" {
  const keyValue: { open(options: { path: string }): unknown };
  export default keyValue;
}

/** The simulator's screen. Touches go to its context. */
declare const screen: ConstructorParameters<typeof import("commodetto/Poco").default>[0] & {
  context: unknown;
};
