// Everything but the pictures of an archive.
import { Finder } from "./finder.js";
import { Reader } from "./reader.js";
import { serve } from "./serve.js";
import { Solver } from "./solver.js";
import { Unpacker } from "./unpacker.js";

serve({ finder: Finder, reader: Reader, solver: Solver, unpacker: Unpacker });
