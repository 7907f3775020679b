# The rest runs the models above and compares. It is the same in every script, and is followed by the motions.

set DEMANDS {peakDriftRatio residualDriftRatio peakFloorAcceleration peakStoryShear hystereticEnergy}
set runs 0
set worst -1

proc row {name place theirs ours base} {
    set percent [expr {100.0 * ($ours - $theirs) / max(abs($base), 1e-30)}]
    puts stdout [format "  %-24s %9s %13.6g %13.6g %+9.3f%%" $name $place $theirs $ours $percent]
    return [expr {abs($percent)}]
}

proc heading {title place} {
    puts stdout "\n$title"
    puts stdout [format "  %-24s %9s %13s %13s %10s" "" $place OpenSees shakeframe difference]
}

# Takes the story heights; each spring as its story, initial stiffness and elements; each brace as its story, element,
# sign of tension and the range of drift at which it tears; each story's drift ratio of collapse; and each demand on
# bearings or tuned masses as its name, its value at collapse and the pairs of nodes that it lies between.
proc watch {heights springs braces collapse strokes} {
    set ::strokes $strokes
    set ::heights $heights
    set ::springs $springs
    set ::braces $braces
    set ::collapse $collapse
    set ::collapsed 0
    set ::torn {}
    set ::drifts [lrepeat [expr {[llength $heights] + 1}] 0.0]
    set ::lowest $::drifts
    set ::highest $::drifts
    set ::forces [lrepeat [llength $springs] 0.0]
    constraints Plain
    numberer Plain
    system BandGeneral
    test NormDispIncr 1e-11 20 0
    algorithm Newton
    integrator Newmark 0.5 0.25
    analysis Transient
}

proc modes {ours} {
    heading "Periods, s" mode
    set mode 0
    foreach value [eigen -fullGenLapack [llength $ours]] period $ours {
        set theirs [expr {2 * acos(-1) / sqrt($value)}]
        row period [incr mode] $theirs $period $theirs
    }
}

# OpenSees has no material that breaks on a range of deformation, so a brace that tears is removed.
proc tear {} {
    foreach brace $::braces {
        lassign $brace story element sign range
        set drift [lindex $::drifts $story]
        lset ::lowest $story [expr {min([lindex $::lowest $story], $drift)}]
        lset ::highest $story [expr {max([lindex $::highest $story], $drift)}]
        if {[lindex $::highest $story] - [lindex $::lowest $story] < $range || $element in $::torn} continue
        if {$sign * [eleResponse $element basicForce] <= 0} continue
        remove element $element
        lappend ::torn $element
    }
}

proc force {elements} {
    set total 0.0
    foreach element $elements {
        if {$element ni $::torn} {set total [expr {$total + [eleResponse $element basicForce]}]}
    }
    return $total
}

# One step. Where Newton's method fails, as it can at a damper's reversal, a line search is tried, and then halves.
proc advance {step {halvings 0}} {
    if {[analyze 1 $step] == 0} return
    algorithm NewtonLineSearch
    set status [analyze 1 $step]
    algorithm Newton
    if {$status == 0} return
    if {$halvings == 8} {error "OpenSees did not converge at [getTime] s. Export again with a shorter --step."}
    advance [expr {$step / 2}] [incr halvings]
    advance [expr {$step / 2}] $halvings
}

proc integrate {motion dt scale seconds substeps} {
    global heights drifts forces
    set step [expr {double($dt) / $substeps}]
    set stories [llength $heights]
    set zeros [lrepeat [expr {$stories + 1}] 0.0]
    lassign [lrepeat 4 $zeros] peaks accelerations shears energies
    set roof 0.0
    set strokes [lrepeat [llength $::strokes] 0.0]
    for {set i 1} {$i <= round($seconds / $step) && !$::collapsed} {incr i} {
        advance $step
        set point [expr {$i / $substeps}]
        set ground 0.0
        if {$point + 1 < [llength $motion]} {
            lassign [lrange $motion $point $point+1] from to
            set ground [expr {$scale * ($from + ($to - $from) * double($i % $substeps) / $substeps)}]
        }
        set before $drifts
        set floor [nodeDisp 0 1]
        for {set story 1} {$story <= $stories} {incr story} {
            set below $floor
            set floor [nodeDisp $story 1]
            lset drifts $story [expr {$floor - $below}]
            set ratio [expr {abs($floor - $below) / [lindex $heights $story-1]}]
            if {$ratio > [lindex $peaks $story]} {lset peaks $story $ratio}
            if {$ratio >= [lindex $::collapse $story-1]} {set ::collapsed 1}
            set acceleration [expr {abs([nodeAccel $story 1] / 9.80665 + $ground)}]
            if {$acceleration > [lindex $accelerations $story]} {lset accelerations $story $acceleration}
        }
        if {abs($floor) > $roof} {set roof [expr {abs($floor)}]}
        for {set index 0} {$index < [llength $strokes]} {incr index} {
            lassign [lindex $::strokes $index] demand limit pairs
            foreach pair $pairs {
                set stroke [expr {abs([nodeDisp [lindex $pair 0] 1] - [nodeDisp [lindex $pair 1] 1])}]
                if {$stroke > [lindex $strokes $index]} {lset strokes $index $stroke}
                if {$stroke >= $limit} {set ::collapsed 1}
            }
        }
        tear
        set totals $zeros
        set index -1
        foreach spring $::springs last $forces {
            lassign $spring story stiffness elements
            set now [force $elements]
            lset forces [incr index] $now
            lset totals $story [expr {[lindex $totals $story] + $now}]
            if {$stiffness == 0} continue
            set slip [expr {[lindex $drifts $story] - [lindex $before $story] - ($now - $last) / $stiffness}]
            lset energies $story [expr {[lindex $energies $story] + 0.5 * ($now + $last) * $slip}]
        }
        for {set story 1} {$story <= $stories} {incr story} {
            set shear [expr {abs([lindex $totals $story])}]
            if {$shear > [lindex $shears $story]} {lset shears $story $shear}
        }
    }
    set residuals 0.0
    foreach drift [lrange $drifts 1 end] height $heights {lappend residuals [expr {$drift / $height}]}
    foreach values [list $peaks $residuals $accelerations $shears $energies] {lappend found [lrange $values 1 end]}
    return [lappend found $roof {*}$strokes]
}

# Shakes the building from the state that it is in. Where we saw it collapse, "ours" is empty.
proc shake {name motion dt scale seconds substeps ours} {
    set run [incr ::runs]
    setTime 0.0
    timeSeries Path $run -dt $dt -values $motion -factor [expr {$scale * 9.80665}]
    pattern UniformExcitation $run 1 -accel $run
    set theirs [integrate $motion $dt $scale $seconds $substeps]
    remove loadPattern $run

    heading "Run $run: $name" story
    set statuses [list [expr {$::collapsed ? "collapsed" : "ok"}] [expr {[llength $ours] ? "ok" : "collapsed"}]]
    puts stdout [format "  %-24s %9s %13s %13s" status "" {*}$statuses]
    if {[lindex $statuses 0] ne [lindex $statuses 1]} {lappend ::disputed $run}
    if {"collapsed" in $statuses} return
    # Where nothing yields, the hysteretic energy is rounding error, and is set against the first story's strain energy.
    set strain [expr {0.5 * [lindex $theirs 3 0] * [lindex $theirs 0 0] * [lindex $::heights 0]}]
    set single peakRoofDisplacement
    foreach stroke $::strokes {lappend single [lindex $stroke 0]}
    foreach demand [concat $::DEMANDS $single] values $theirs others $ours {
        set story 0
        foreach value $values other $others {
            set base $value
            if {$demand eq "residualDriftRatio"} {set base [lindex $theirs 0 $story]}
            if {$demand eq "hystereticEnergy"} {set base [tcl::mathfunc::max $strain {*}$values]}
            incr story
            set percent [row $demand [expr {$demand in $single ? "-" : $story}] $value $other $base]
            if {$demand eq "peakDriftRatio"} {set ::worst [expr {max($::worst, $percent)}]}
        }
    }
}

# Takes the springs slowly through the drifts, in strokes of at most this length.
proc cycle {path stroke ours} {
    wipeAnalysis
    timeSeries Linear 1
    pattern Plain 1 1 {sp 1 1 1.0}
    constraints Penalty 1e24 1e24
    numberer Plain
    system BandGeneral
    algorithm Linear
    integrator LoadControl 0.0
    analysis Static
    heading "Forces, N" "drift, m"
    set base [tcl::mathfunc::max {*}$ours [expr {-[tcl::mathfunc::min {*}$ours]}]]
    set most 0
    foreach drift $path other $ours {
        set distance [expr {$drift - [nodeDisp 1 1]}]
        set strokes [expr {max(1, int(ceil(abs($distance) / $stroke)))}]
        integrator LoadControl [expr {$distance / $strokes}]
        for {set i 0} {$i < $strokes} {incr i} {
            if {[analyze 1] != 0} {error "OpenSees failed on the way to a drift of $drift m."}
            lset ::drifts 1 [nodeDisp 1 1]
            tear
        }
        set total 0.0
        foreach spring $::springs {set total [expr {$total + [force [lindex $spring 2]]}]}
        set most [expr {max($most, [row force [format %.4g $drift] $total $other $base])}]
    }
    puts stdout [format "\nThe forces differ by at most %.3f%% of the largest." $most]
}

proc main {} {
    set ::disputed {}
    # OpenSees ends with status 0 after an error in a script.
    if {[catch study message]} {
        puts stderr $message
        exit 1
    }
    if {$::worst >= 0} {puts stdout [format "\nThe peak drift ratios differ by at most %.3f%%." $::worst]}
    foreach run $::disputed {puts stdout "Only one of the two programs finds a collapse in run $run."}
    flush stdout
}
