package io.heliostream.app.soiling;

import picocli.CommandLine.Command;

/** The {@code soiling} commands. */
@Command(
    name = "soiling",
    description = "Fit and predict the loss of cleanliness to airborne dust.",
    subcommands = {SoilingFitCommand.class, SoilingPredictCommand.class})
public final class SoilingCommand {}
