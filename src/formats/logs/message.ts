/** A record of a log that describes its own fields. It holds only while it is being visited. */
export interface Message {
  name: string;
  has(field: string): boolean;
  /** NaN if there is no such field. */
  number(field: string): number;
}

/** The value of the first of these fields that the message has, since names change with releases. */
export function firstOf(message: Message, ...fields: string[]): number {
  return message.number(fields.find((field) => message.has(field)) ?? '');
}
