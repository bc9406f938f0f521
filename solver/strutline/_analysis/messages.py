"""The wording of the analysis's failures and warnings."""

from .._problems import Messages

SIDE = {"left": ("left", "左"), "right": ("right", "右")}

message = Messages(
    {
        "wall_collapse.rotation": (
            "The wall collapses in phase {phase}: it rotates about the point {pivot:.2f} m down, its {end} "
            "moving to the {direction}, with the soil at its limit pressures. "
            "Lengthen the wall, add a support or reduce the load.",
            "擋土壁於第 {phase} 階段失去平衡：土壓力已達極限，壁體繞深度 {pivot:.2f} m 處旋轉，"
            "{end}向{direction}移動。請加長壁體、增設支撐或減少載重。",
        ),
        "wall_collapse.translation": (
            "The wall collapses in phase {phase}: it slides to the {direction}, with the soil at its limit "
            "pressures. Lengthen the wall, add a support or reduce the load.",
            "擋土壁於第 {phase} 階段失去平衡：土壓力已達極限，壁體向{direction}平移。"
            "請加長壁體、增設支撐或減少載重。",
        ),
        "not_converged": (
            "Phase {phase} has an equilibrium, but the iteration did not reach it, so no result is given "
            "for it. The wall may be very near collapse. Try shorter elements, or split the phase.",
            "第 {phase} 階段應可平衡，但迭代未收斂，故不提供該階段的結果。壁體可能已接近失去平衡，"
            "請縮短元素長度或拆分該階段。",
        ),
        "large_displacement": (
            "In phase {phase} the wall moves {displacement:.0f} mm, more than 2 % of the dig depth of "
            "{dig:g} m. It may be near collapse, where the figures are unreliable.",
            "第 {phase} 階段壁體變位達 {displacement:.0f} mm，超過開挖深度 {dig:g} m 的 2 %。"
            "壁體可能接近失去平衡，此時分析數值並不可靠。",
        ),
        "large_displacement.undug": (
            "In phase {phase} the wall moves {displacement:.0f} mm, more than 2 % of its length. "
            "It may be near collapse, where the figures are unreliable.",
            "第 {phase} 階段壁體變位達 {displacement:.0f} mm，超過壁體長度的 2 %。"
            "壁體可能接近失去平衡，此時分析數值並不可靠。",
        ),
        "large_leftover": (
            "In phase {phase} the mesh left a shear of {shear:.3g} {force}/m and a moment of {moment:.3g} "
            "{force}·m/m at the toe, over 5 % of the largest. They were spread along the wall. "
            "Use shorter elements.",
            "第 {phase} 階段於壁底殘留剪力 {shear:.3g} {force}/m、彎矩 {moment:.3g} {force}·m/m，"
            "超過最大值的 5 %，已分配至壁體。請縮短元素長度。",
        ),
        "boiling": (
            "In phase {phase} the water pressure on the {side} exceeds the weight of the soil from "
            "{depth:.2f} m down, so the ground may boil or lift. The effective stress is taken as zero "
            "there. Check that side's water pressures.",
            "第 {phase} 階段{side}側自深度 {depth:.2f} m 起水壓大於覆土重，可能發生砂湧或上舉，"
            "該處有效應力以零計。請檢查該側水壓。",
        ),
        "dry_effective_stress": (
            "In phase {phase} the water pressure on the {side} drops to zero at {depth:.2f} m, in an "
            "undrained layer that is analysed in effective stress. If the pressures were meant for total "
            "stress, give them again.",
            "第 {phase} 階段{side}側水壓於深度 {depth:.2f} m 降為零，但該不排水層採有效應力法分析。"
            "若水壓原為總應力法所設，請重新設定。",
        ),
        "water_in_total_stress": (
            "In phase {phase} the case gives water pressure to a total-stress layer on the {side}, from "
            "{depth:.2f} m down. Zero is used there. Check the water pressures in the results.",
            "第 {phase} 階段{side}側自深度 {depth:.2f} m 起的總應力法地層設有水壓，分析時以零計。"
            "請檢視結果中的水壓。",
        ),
        "berm": (
            "The berm left on the {side} in phase {phase} counts only through its weight. "
            "Check separately that it cannot slide off.",
            "第 {phase} 階段{side}側的土堤僅計入其重量，未考慮土堤本身滑動，請另行檢核。",
        ),
        "high_preload": (
            "The preload of support {number} is {ratio:.0%} of its peak force. Above 70 %, "
            "little is left for an unexpected rise in load.",
            "第 {number} 支撐的預力為其最大軸力的 {ratio:.0%}。超過 70 % 時，軸力意外上升的餘裕甚少。",
        ),
        "coarse_mesh": (
            "Elements of up to {length:.2f} m are too long for this wall in this soil. "
            "Set the element length to {advised:.2f} m or less.",
            "元素長度達 {length:.2f} m，對此壁體與地層而言過長。請將最大元素長度設為 {advised:.2f} m 以下。",
        ),
    }
)
