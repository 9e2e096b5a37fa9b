    <field name="{{field}}">
      <editWidget type="Range">
        <config>
          <Option type="Map">
            <Option type="bool" name="AllowNull" value="true"/>
            <Option type="double" name="Min" value="0"/>
            <Option type="double" name="Max" value="1e12"/>
            <Option type="int" name="Precision" value="{{decimals}}"/>
            <Option type="QString" name="Style" value="SpinBox"/>
          </Option>
        </config>
      </editWidget>
    </field>
