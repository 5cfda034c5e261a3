export {
  addFacetEnergy,
  clearFacet,
  condenseFacet,
  linkFacet,
  mirrorFacet,
  turnFacet,
} from '../../elements/assembly-script/facet';
export { combineRows, multiplyPointRows, symmetricProduct } from '../../elements/assembly-script/products';
export { addChildUpdate, clearRows, factorPanel, factorRow, selectFront, solvePanel, updateColumns } from './front';
export { scatterTiles, solveBackward, solveForward, takeRowsInPairs } from './front';
export { scatterLines, solveOneBackward, solveOneForward } from './one-vector';
export { addProbes, firstSmallPivot } from './probes';
export { negatedSparseProduct } from './sparse';
export { subtractProduct, subtractTransposedProduct } from './tile';
