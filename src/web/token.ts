/** What a secret for the page must look like, to stand in an address as it is. */
export const TOKEN = {
  pattern: /^[\w.~-]{8,}$/,
  description: '8 or more letters, digits, dots, dashes or underscores',
};
