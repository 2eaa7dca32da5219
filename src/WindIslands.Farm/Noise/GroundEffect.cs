namespace WindIslands.Farm.Noise;

/// <summary>The ground's attenuation by ISO 9613-2:1996, table 3, with one kind of ground all the way.</summary>
internal static class GroundEffect
{
    /// <summary>The regions at the source and at the receiver each reach so many of their heights.</summary>
    private const double RegionInHeights = 30;

    /// <summary>In dB. Hard ground reflects, which makes it negative.</summary>
    /// <param name="distance">In plan.</param>
    public static double Of(int octave, double ground, double sourceHeight, double receiverHeight, double distance)
    {
        var regions = RegionInHeights * (sourceHeight + receiverHeight);
        var middleShare = distance > regions ? 1 - regions / distance : 0;
        var porosity = octave == 0 ? 0 : ground;
        return InRegion(sourceHeight) + InRegion(receiverHeight) - 3 * middleShare * (1 - porosity);

        double InRegion(double height) => porosity * (1.5 + Dip(octave, height, distance)) - 1.5;
    }

    /// <summary>The table's a′, b′, c′ and d′, each less 1.5.</summary>
    private static double Dip(int octave, double height, double distance)
    {
        return Octaves.Hertz[octave] switch
        {
            125 => 3 * Reach() * Portable.Exp(-0.12 * Portable.Square(height - 5))
                + 5.7 * Fall(0.09) * (1 - Portable.Exp(-2.8e-6 * distance * distance)),
            250 => 8.6 * Reach() * Fall(0.09),
            500 => 14 * Reach() * Fall(0.46),
            1000 => 5 * Reach() * Fall(0.9),
            _ => 0,
        };

        double Reach() => 1 - Portable.Exp(-distance / 50);

        double Fall(double rate) => Portable.Exp(-rate * height * height);
    }
}
