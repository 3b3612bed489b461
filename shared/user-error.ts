/** A refusal whose message is written for the user. A fault of a file's content is a ReadError instead. */
export class UserError extends Error {}
