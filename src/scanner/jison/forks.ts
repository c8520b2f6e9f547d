export const FORK_DIRECTIVES: readonly string[] = ["include", "import", "code"];

export function forkHelp(feature: string): string {
  return `${feature} is an extension of jison-gho, a fork of Jison; tsyacc reads the notation of Jison 0.4.18`;
}
