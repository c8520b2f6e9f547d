const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** Text for an XML or HTML element, or an attribute in double quotes. XML 1.0 cannot hold most control characters. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? "\ufffd");
}
