package org.broadbill.models.internal.production;

import org.broadbill.core.model.Prior;
import org.broadbill.core.model.PriorsByLabel;

/** The priors of one fit, defaults included. */
record ProductionPriors(
    Prior K, Prior r, Prior M, Prior P1, Prior sigma2, PriorsByLabel tau2, PriorsByLabel q) {}
