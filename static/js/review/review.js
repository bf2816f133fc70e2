// Starts what the review's forms need, on every page of a filing.

import "../confirm.js";
import { startSignature } from "./signature.js";
import { startUnsent } from "./unsent.js";

const sign = document.getElementById("sign");

startUnsent();
if (sign) startSignature(sign);
