namespace WindIslands.Farm.Wakes;

/// <summary>The speed of which a deficit is a share.</summary>
internal enum DeficitScale
{
    SourceFreeSpeed,
    TargetFreeSpeed,
    SourceWakedSpeed,
}
