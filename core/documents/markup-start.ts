// Tells HTML and XML from plain text, by a file's first bytes.

const BYTE_ORDER_MARK = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;
/** What only markup begins with, after any comments. */
const WHOLE_PAGE =
  /^\s*(?:<!--(?:(?!-->)[\s\S])*-->\s*)*<(?:\?xml|!doctype\s+html|(?:html|head|body|meta|style|title|table)[\s/>])/i;
/** Markdown may begin with a tag too, so any other needs a table behind it. */
const FRAGMENT = /^\s*<(?:!--|[a-z][\w:]*[\s/>])[\s\S]*<(?:table|tr|td)[\s>]/i;

/** `start` is the file's first few thousand bytes, a character each. */
export function isMarkup(start: string): boolean {
  // UTF-16 has a zero beside each letter of a tag.
  const text = start.replace(BYTE_ORDER_MARK, "").replaceAll("\0", "");
  return WHOLE_PAGE.test(text) || FRAGMENT.test(text);
}
