// Everything but the pictures of an archive and the figures in view.
import { Asker } from "./asker.js";
import { Reader } from "./reader.js";
import { serve } from "./serve.js";
import { Solver } from "./solver.js";
import { Unpacker } from "./unpacker.js";

serve({ asker: Asker, reader: Reader, solver: Solver, unpacker: Unpacker });
