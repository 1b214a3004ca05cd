package io.spoor.io.internal.report.figure;

import java.util.List;

/** How a layer looks, and what the legend calls it. Immutable. */
public final class Style {
  /** Near black, for data or a total beside coloured parts. */
  public static final Style INK = new Style("#1f2933", "", false, false);

  /** Grey, for background data and reference lines. */
  public static final Style GREY = new Style("#8a94a0", "", false, false);

  // Okabe and Ito's colours, then some of Paul Tol's; both sets suit colour-blind readers.
  private static final List<String> PALETTE =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#332288", "#999933",
          "#882255", "#44aa99");

  final String colour;
  final String label;
  final boolean dashed;
  final boolean faint;

  private Style(String colour, String label, boolean dashed, boolean faint) {
    this.colour = colour;
    this.label = label;
    this.dashed = dashed;
    this.faint = faint;
  }

  /** Returns the colour of a state, chain or group, counted from 0. Colours repeat after ten. */
  public static Style series(int index) {
    return new Style(PALETTE.get(Math.floorMod(index, PALETTE.size())), "", false, false);
  }

  /** Returns this style with an entry in the legend. */
  public Style labelled(String text) {
    return new Style(colour, text, dashed, faint);
  }

  /** Returns this style with dashed lines. */
  public Style dashed() {
    return new Style(colour, label, true, faint);
  }

  /** Returns this style thinner and more transparent, for one of many overlaid layers. */
  public Style faint() {
    return new Style(colour, label, dashed, true);
  }

  String strokeAttributes(double width) {
    return " fill=\"none\" stroke=\""
        + colour
        + "\" stroke-width=\""
        + (faint ? 0.6 * width : width)
        + (faint ? "\" stroke-opacity=\".55\"" : "\"")
        + (dashed ? " stroke-dasharray=\"5 5\"" : "");
  }

  String fillAttributes(double opacity) {
    return " fill=\"" + colour + "\" fill-opacity=\"" + (faint ? opacity / 2 : opacity) + "\"";
  }
}
