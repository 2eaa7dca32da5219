using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Wind;

/// <summary>A format of wind files. Each has a line in <see cref="WindReader"/>.</summary>
internal interface IWindFormat : IFileFormat
{
    /// <summary>
    /// The wind at hub height. A format finds the numbers, scales its speeds by the settings, and leaves the rest to
    /// <see cref="WrittenRose"/>, <see cref="ProbabilityTable"/> or <see cref="TimeSeries"/>.
    /// </summary>
    WindData Read(Source source, WindSettings settings);
}
