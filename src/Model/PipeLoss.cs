namespace LangPipe.Model;

/// <summary>What pipes lose while they work: heat in kilowatt-hours, or else water in cubic metres.</summary>
/// <param name="IsHeat">Which of the two.</param>
/// <param name="Price">Of one such unit; 0 where the model gives none.</param>
internal sealed record PipeLoss(bool IsHeat, double Price);
