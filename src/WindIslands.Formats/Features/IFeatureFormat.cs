using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Features;

/// <summary>A format of boundaries, exclusions and layouts. Each has a line in <see cref="FeatureReader"/>.</summary>
internal interface IFeatureFormat : IFileFormat
{
    /// <summary>The features in the file's own coordinates. They are chosen, checked and projected later.</summary>
    /// <param name="source">The file.</param>
    /// <param name="role">Matters only where the file holds several things, or does not say what it draws.</param>
    FeatureCollection Read(Source source, FeatureRole role);
}
