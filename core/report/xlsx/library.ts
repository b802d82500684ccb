// The only import of exceljs's code. The build replaces this module by a bundle, which loads far sooner than its many files.
export { default as Builder } from "exceljs/lib/doc/workbook.js";
