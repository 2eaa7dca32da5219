namespace WindIslands.Farm.Settings;

/// <summary>The settings of a feature that a study may have. The names of its properties are a file format.</summary>
internal interface IStudyPart
{
    /// <summary>Under which a study stores them.</summary>
    static abstract string Key { get; }
}
