package dev.partita.io.json;

import dev.partita.result.Result;

/** A result under the kind of its analysis. In JSON the two are one object, and its warnings are listed elsewhere. */
public record Tagged(String kind, Result result) {}
