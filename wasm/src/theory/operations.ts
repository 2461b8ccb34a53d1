export const theoryOperations = {};
