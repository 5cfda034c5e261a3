import { createHelper, type HelperTask } from './team.ts';

const help = createHelper();

// The window sends one message: the port that leads to the evaluator.
self.onmessage = ({ ports: [evaluator] }) => (evaluator.onmessage = ({ data }: MessageEvent<HelperTask>) => help(data));
