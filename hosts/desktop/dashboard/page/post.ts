export interface Reply {
  readonly result?: unknown;
  readonly error?: string;
}

/** Sends a command to the dashboard's server. It never throws. */
export async function post(command: string, args: object = {}, options: RequestInit = {}): Promise<Reply> {
  try {
    const response = await fetch("command", {
      ...options,
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ command, ...args }),
    });
    return (await response.json()) as Reply;
  } catch {
    return { error: "reckon monitor does not answer" };
  }
}
