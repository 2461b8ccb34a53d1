export const analysisOperations = {};
